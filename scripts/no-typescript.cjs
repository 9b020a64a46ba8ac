// Stands in for TypeScript, which Notebook Kit imports. Sucrase has taken the types out of a cell by then.
module.exports = { ModuleKind: {}, ScriptTarget: {} };
