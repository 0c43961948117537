const project = (displayName, transformed, transform) => ({
  displayName,
  globals: { PROJECT: displayName },
  preset: '@react-native/jest-preset',
  setupFilesAfterEnv: ['./setup.js'],
  transformIgnorePatterns: [`node_modules/(?!(react-native|@react-native[^/]*${transformed})/)`],
  transform,
  cacheDirectory: '.cache',
})

const throughBabel = (displayName, unstable_transformProfile) =>
  project(displayName, '|stateport', {
    '\\.cjs$': ['babel-jest', { caller: { unstable_transformProfile } }],
  })

module.exports = {
  // Jest runs the library as it was installed, but Metro gives a device what Babel makes of it.
  projects: [
    project('as installed', '', {}),
    throughBabel('through Babel', 'hermes-stable'),
    throughBabel('with classes lowered', 'default'),
  ],
}
