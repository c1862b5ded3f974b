/** The second result of a kernel that takes as much of its input as it can: the address at which it stopped. */

let stop: usize = 0;

export function stoppedAt(): usize {
  return stop;
}

export function setStop(address: usize): void {
  stop = address;
}
