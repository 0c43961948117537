/** An ESLint config that keeps state libraries out of components. Copy it into your project. */
export const agnosticComponents = (files, ignores = []) => ({
  files,
  ignores,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex:
              '^(redux|react-redux|@reduxjs|zustand|jotai|mobx[^/]*|@?xstate|rxjs|@apollo|@tanstack/react-query)(/|$)',
            message: 'Components read state through a port, such as useCart().',
          },
          {
            // Add the names of your own store and adapter modules to the last group.
            regex: '^stateport/(.+/)?(redux|zustand|jotai)$|^[.@~].*/(store|redux|backends)(/|$)',
            message: 'Adapters belong where the app is assembled, not in a component.',
          },
        ],
      },
    ],
  },
})
