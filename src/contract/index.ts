export type { Backend } from '../react/backend'
export { compareAdapters, type CompareOptions } from './compareAdapters'
export { contractCases, type ContractCase } from './contractCases'
export {
  defineContract,
  type Contract,
  type ContractSubject,
  type ContractTools,
} from './defineContract'
