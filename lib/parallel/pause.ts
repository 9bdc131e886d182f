/** Waits without blocking. A pause of 0 gives pending messages their turn. */
export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

const POLL_MILLISECONDS = 50;

/** Waits for a condition, but no longer than this, and says whether it holds. */
export async function until(condition: () => boolean, milliseconds: number): Promise<boolean> {
  for (let waited = 0; waited < milliseconds && !condition(); waited += POLL_MILLISECONDS) {
    await pause(POLL_MILLISECONDS);
  }
  return condition();
}
