export { MIGRATION_SOURCES, migrate } from "./migrate";
export { uninstall } from "./uninstall";
