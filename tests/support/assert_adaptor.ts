// Stands in for @std/assert where JSR cannot be reached. It has only what the tests use, with the same behaviour.
import nodeAssert from "node:assert";

export function assert(condition, message = "") {
  nodeAssert.ok(condition, message || "Expected a truthy value.");
}

export function assertEquals(actual, expected, message?) {
  nodeAssert.deepStrictEqual(actual, expected, ...message ? [message] : []);
}

export function assertNotEquals(actual, expected) {
  nodeAssert.notDeepStrictEqual(actual, expected);
}

export function assertMatch(actual, pattern) {
  nodeAssert.match(actual, pattern);
}

export function assertStringIncludes(actual, expected) {
  nodeAssert.ok(
    actual.includes(expected),
    `Expected ${JSON.stringify(actual.slice(0, 2000))} to contain ${JSON.stringify(expected)}.`,
  );
}

function checked(error, kind, text) {
  nodeAssert.ok(error instanceof kind, `Expected ${kind.name}, but got ${error?.stack}.`);
  assertStringIncludes(error.message, text);
  return error;
}

export function assertThrows(action, kind = Error, text = "") {
  try {
    action();
  } catch (error) {
    return checked(error, kind, text);
  }
  nodeAssert.fail("Expected the function to throw.");
}

export async function assertRejects(action, kind = Error, text = "") {
  return await action().then(
    () => nodeAssert.fail("Expected the promise to reject."),
    (error) => checked(error, kind, text),
  );
}
