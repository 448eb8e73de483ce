import { foldKey } from "@aligntrue/core";
import { AGENTS, COMMON_HARMLESS_KEYS, consentRules } from "../src";

const { allAgents } = consentRules([]);
const guards = AGENTS.flatMap(({ id, consent }) =>
  Object.entries(consent?.guardedKeys ?? {}).map(([key, guard]) => ({ id, key, guard })),
);

it("gives a key the same grant for every agent, as agents read each other's files", () => {
  expect(guards.length).toBeGreaterThan(30);
  const differing = guards.filter(
    ({ key, guard }) => allAgents.guarded.get(foldKey(key)).grant !== guard.grant,
  );
  expect(differing).toEqual([]);
});

it("calls no key harmless that an agent guards, except where only its own files hold it", () => {
  const harmless = new Set([...COMMON_HARMLESS_KEYS.map(foldKey), ...allAgents.harmless]);
  const both = guards.filter(({ key }) => harmless.has(foldKey(key)));
  expect(both.map(({ id, key }) => `${id} ${key}`)).toEqual([
    "codex tools",
    "kilo tools",
    "opencode tools",
    "eca tools",
  ]);
});
