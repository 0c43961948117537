import { alias, entries } from '../scripts/entries.js'
import { shopServer } from '../stories/shop/server/plugin.js'

export default {
  stories: ['../stories/**/*.mdx', '../stories/**/*.stories.tsx'],
  framework: { name: '@storybook/react-vite', options: { strictMode: true } },
  addons: ['@storybook/addon-docs', '@storybook/addon-a11y'],
  // An app adds 'stateport/storybook' to `addons`. These two lines load the same from its source.
  managerEntries: [entries['stateport/storybook/manager']],
  previewAnnotations: (others) => [...others, entries['stateport/storybook/preview']],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
  viteFinal: async (config) =>
    (await import('vite')).mergeConfig(config, { resolve: { alias }, plugins: [shopServer()] }),
}
