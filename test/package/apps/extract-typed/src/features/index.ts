export * from './posts/postsSlice'
export { useRoot as useSelected } from '@/app/hooks'
