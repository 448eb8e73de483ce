export { addItem, addServer, type AddItemOptions, type AddItemReport } from "./add";
export { withoutEntries } from "./settings/codec";
