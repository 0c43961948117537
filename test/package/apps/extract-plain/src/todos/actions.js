export const add = (text) => ({ type: 'ADD', text })
