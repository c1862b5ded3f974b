/** Uses every entry point, each of which `load` gives. */
module.exports = async function use(load) {
  const { compile } = await load("sinter");
  const interpreter = await load("sinter/interpreter");
  const { groupby, SUM } = await load("sinter/xframes");
  const { fromIPC, toIPC } = await load("sinter/arrow");
  const files = await load("sinter/files");
  const { createPool, queryFiles } = await load("sinter/node");
  const { emit } = await load("sinter/codegen");

  const [sql, schema, input] = ["SELECT sum(x) AS sum FROM t", "x double", { x: [2, 3] }];
  const kernel = compile(sql, { schema, engine: "compiled" });
  const emitted = await import(`data:text/javascript,${encodeURIComponent((await emit(sql, { schema })).code)}`);
  const pool = createPool({ threads: 2 });
  const results = {
    library: kernel.run(input),
    interpreter: interpreter.query(sql, input),
    xframes: groupby(input, [], SUM("x")),
    arrow: fromIPC(toIPC(kernel.run(input))),
    blobs: await files.queryFiles(sql, { schema, files: { t: new Blob(["x\n2\n3\n"]) } }),
    files: await queryFiles("SELECT sum(x) AS sum FROM 'small.csv'", { schema }),
    threads: await pool.run(kernel, pool.share(input)),
    emitted: emitted.run(input),
  };
  await pool.close();
  console.log(JSON.stringify(results));
};
