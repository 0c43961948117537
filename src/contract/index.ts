export type { Backend } from '../react/backend'
export { compareAdapters } from './compareAdapters'
export type { CompareOptions, ComparePortOptions } from './compareOptions'
export { contractCases, type ContractCase } from './contractCases'
export {
  defineContract,
  type Contract,
  type ContractSubject,
  type ContractTools,
  type ReadableContractSubject,
} from './defineContract'
