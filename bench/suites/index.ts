import type { Suite } from "../suite.ts";
import { h2o } from "./h2o.ts";
import { products } from "./products.ts";
import { tpch } from "./tpch.ts";

export const SUITES: readonly Suite[] = [h2o, products, tpch];
