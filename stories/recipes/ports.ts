import { todosPort } from './todos'

export const ports = { todoList: todosPort }
