/**
 * Redux Toolkit warns when one of its development checks takes over 32 ms, which tells only of a busy
 * machine. Ignoring that here covers every store, the manual's too, and keeps what the checks find.
 */
export const slowMiddleware = /^\w+StateInvariantMiddleware took \d+ms/
