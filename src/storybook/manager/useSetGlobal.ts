import { useRef } from 'react'
import { FORCE_REMOUNT, STORY_THREW_EXCEPTION } from 'storybook/internal/core-events'
import { useChannel, useGlobals, useStorybookState } from 'storybook/manager-api'

/** Sets a global. It also remounts a story that threw, which Storybook would leave blank. */
export function useSetGlobal(name: string): (value: string | undefined) => void {
  const { storyId } = useStorybookState()
  const [, updateGlobals] = useGlobals()
  const thrownStory = useRef<string>(undefined)

  function onThrow(): void {
    thrownStory.current = storyId
  }

  const emit = useChannel({ [STORY_THREW_EXCEPTION]: onThrow }, [storyId])
  return (value) => {
    updateGlobals({ [name]: value })
    if (thrownStory.current === storyId) emit(FORCE_REMOUNT, { storyId })
    thrownStory.current = undefined
  }
}
