/**
 * Has React check a component's snapshot as it subscribes. React 19.2 does not when it shows a
 * memoised component that `<Activity>` hid, so that component would miss what changed meanwhile.
 */
export const catchUp = (listener: () => void): void => listener()
