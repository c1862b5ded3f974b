// Arrow in and out: queries a Flechette table, and passes the answer on as Arrow IPC.
import { decimal, int32, tableFromArrays } from "@uwdata/flechette";
import { query } from "sinter";
import { fromIPC, toIPC } from "sinter/arrow";

const sales = tableFromArrays(
  { region: ["EU", "US", "EU"], price: [12.5, 7.25, 10], qty: [1, 1, 2] },
  { types: { price: decimal(9, 2), qty: int32() } },
);

const revenue = query("SELECT region, sum(price * qty) AS revenue FROM sales GROUP BY region ORDER BY region", sales);

// Saved as a file, these bytes open with pyarrow.ipc.open_file.
const bytes = toIPC(revenue, { format: "file" });

console.log(JSON.stringify(fromIPC(bytes)));
