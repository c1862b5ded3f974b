import type { Suite } from "../suite.ts";
import { flights } from "./flights.ts";
import { h2o } from "./h2o.ts";
import { products } from "./products.ts";
import { shapes } from "./shapes.ts";
import { tpch } from "./tpch.ts";

export const SUITES: readonly Suite[] = [h2o, products, tpch, shapes, flights];
