import type { Preview } from '@storybook/react-vite'
import { memoryBackend } from '../stories/shop/backends/memory'
import { reduxBackend } from '../stories/shop/backends/redux'
import { serverBackend } from '../stories/shop/backends/server'
import { zustandBackend } from '../stories/shop/backends/zustand'
import '../stories/theme.css'

export default {
  parameters: {
    ports: {
      backends: {
        memory: memoryBackend,
        redux: reduxBackend,
        zustand: zustandBackend,
        server: serverBackend,
      },
    },
    layout: 'fullscreen',
    a11y: { test: 'error' },
    options: {
      storySort: { order: ['Introduction', 'Shop', 'Product page', 'Recorded', 'Components'] },
    },
  },
  globalTypes: {
    scheme: { toolbar: { title: 'Colours', icon: 'mirror', items: ['system', 'light', 'dark'] } },
  },
  decorators: [
    (Story, { globals: { scheme }, parameters, viewMode }) => (
      <div
        className="theme"
        data-scheme={scheme}
        style={{
          minHeight: viewMode === 'story' ? '100vh' : undefined,
          padding: parameters.isPage ? 0 : '1.5rem',
        }}
      >
        <Story />
      </div>
    ),
  ],
} satisfies Preview
