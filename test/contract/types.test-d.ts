import fc from 'fast-check'
import { fixed, type MembersOf } from 'stateport'
import { compareAdapters, defineContract, type CompareOptions } from 'stateport/contract'
import { expectTypeOf } from 'vitest'
import { postsPort, type Post } from '../support/posts'

const sides = {
  port: postsPort,
  reference: () => fixed(postsPort),
  candidate: () => fixed(postsPort),
}
const id = fc.tuple(fc.string())

void compareAdapters({ ...sides, reads: { post: id, comments: id } })
// @ts-expect-error a wrong argument
void compareAdapters({ ...sides, reads: { post: fc.tuple(fc.nat()) } })
// @ts-expect-error not a read
void compareAdapters({ ...sides, reads: { like: id } })

export const compareAny = <Members, Derived>(options: CompareOptions<Members, Derived>) =>
  compareAdapters(options)
const withoutReads: CompareOptions<MembersOf<typeof postsPort>> = {
  ...sides,
  actions: { like: id },
}
void compareAdapters(withoutReads)

defineContract(postsPort, {
  reads({ read }) {
    expectTypeOf(read('post', '1').getState()).toEqualTypeOf<Post | undefined>()
    // @ts-expect-error a wrong argument
    read('comments', 1)
  },
})
