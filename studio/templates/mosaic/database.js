// Starts DuckDB in a worker, and has Mosaic send its queries there.
import { AsyncDuckDB, VoidLogger } from '@duckdb/duckdb-wasm';
import wasmUrl from '@duckdb/duckdb-wasm/dist/duckdb-base.wasm?url';
import workerUrl from '@duckdb/duckdb-wasm/dist/duckdb-browser-base.worker.js?url';
import { tableToIPC, Type } from '@uwdata/flechette';
import { column, coordinator, DuckDBWASMConnector, literal } from '@uwdata/vgplot';

const started = start();
const loaded = new Map();

async function start() {
  const worker = new Worker(workerUrl);
  const duckdb = new AsyncDuckDB(new VoidLogger(), worker);
  await new Promise((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(`DuckDB cannot start. ${message}`));
    duckdb.instantiate(new URL(wasmUrl, location.href).href).then(resolve, reject);
  });
  const connection = await duckdb.connect();
  // An extension would come from duckdb.org, and the viz would no longer run offline.
  await connection.query('SET autoinstall_known_extensions = false');
  await connection.query('SET autoload_known_extensions = false');
  coordinator().databaseConnector(new DuckDBWASMConnector({ duckdb, connection }));
  coordinator().logger({ ...console, debug() {} });
  return connection;
}

/**
 * Puts a table into the database, and disconnects the charts from before an edit. It must have all of
 * `columns`. `renamed` has other names for some, and `omit` a value whose rows do not count.
 */
export async function load(name, table, { columns = [], renamed = {}, omit = {} } = {}) {
  const gone = columns.find((each) => !table.names.includes(each));
  if (gone) throw new Error(`The table has no column “${gone}”. It has ${table.names.join(', ')}.`);
  const progress = document.body.appendChild(document.createElement('progress'));
  try {
    const connection = await started;
    coordinator().clear();
    const how = JSON.stringify([renamed, omit]);
    if (loaded.get(name)?.table === table && loaded.get(name).how === how) return;
    const nameOf = (each) => (Object.hasOwn(renamed, each) ? renamed[each] : each);
    await insert(connection, name, table.select(table.names, table.names.map(nameOf)));
    for (const [each, value] of Object.entries(omit)) {
      const isOmitted = `${column(nameOf(each))} = ${literal(value)}`;
      await connection.query(`DELETE FROM ${column(name)} WHERE ${isOmitted}`);
    }
    loaded.set(name, { table, how });
  } finally {
    progress.remove();
  }
}

async function insert(connection, name, table) {
  // The schema holds the totals that Mosaic has worked out ahead.
  await connection.query(
    `DROP SCHEMA IF EXISTS mosaic CASCADE; DROP TABLE IF EXISTS ${column(name)}`,
  );
  await connection.insertArrowFromIPCStream(tableToIPC(table, { format: 'stream' }), { name });
  // Times with a zone need an extension. These are all in UTC.
  for (const field of table.schema.fields) {
    if (field.type.typeId !== Type.Timestamp) continue;
    await connection.query(
      `ALTER TABLE ${column(name)} ALTER ${column(field.name)} TYPE TIMESTAMP`,
    );
  }
}
