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
            regex: '^stateport/(.+/)?(redux|zustand|jotai)$|/(backends|src)(/|$)',
            message: 'Adapters belong where the app is assembled, not in a component.',
          },
        ],
      },
    ],
  },
})
