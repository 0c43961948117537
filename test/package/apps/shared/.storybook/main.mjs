const loader = { test: /\.tsx$/, loader: 'esbuild-loader', options: { target: 'es2022' } }

export default {
  framework: process.env.FRAMEWORK,
  stories: ['../stories/*.stories.tsx'],
  addons: ['stateport/storybook'],
  typescript: { reactDocgen: false },
  // Minifying would take most of the build's time.
  viteFinal: (config) => ({ ...config, build: { ...config.build, minify: false } }),
  webpackFinal: (config) => ({
    ...config,
    module: { ...config.module, rules: [...config.module.rules, loader] },
    optimization: { ...config.optimization, minimize: false },
  }),
}
