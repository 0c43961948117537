export const getTodos = (state) => state.todos.list
export const getUnused = (state) => state.name.length
