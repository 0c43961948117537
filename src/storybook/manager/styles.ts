import type { FunctionComponent, HTMLAttributes, SelectHTMLAttributes } from 'react'
import { styled } from 'storybook/theming'

export const Frame: FunctionComponent<HTMLAttributes<HTMLDivElement>> = styled.div(({ theme }) => {
  const line = `1px solid ${theme.appBorderColor}`
  return {
    color: theme.color.defaultText,
    fontSize: theme.typography.size.s2 - 1,
    '& header': {
      position: 'sticky',
      top: 0,
      zIndex: 1,
      background: theme.background.content,
      borderBottom: line,
    },
    '& header > div, & .commands': {
      display: 'flex',
      flexWrap: 'wrap',
      alignItems: 'center',
      gap: 6,
    },
    '& header > div': { padding: '6px 10px' },
    '& .recorder': { marginLeft: 'auto' },
    '& .recording': {
      flex: '1 0 100%',
      minWidth: 0,
      display: 'grid',
      gap: 6,
      paddingTop: 6,
      borderTop: line,
    },
    '& .paths': {
      display: 'flex',
      flexWrap: 'wrap',
      gap: '6px 24px',
      '&:empty': { display: 'none' },
    },
    '& .paths > *': { flex: '1 1 240px', minWidth: 0 },
    '& .paths ul': { maxHeight: 64, overflow: 'auto' },
    '& .paths li': { minHeight: 0, padding: 0, border: 0 },
    '& [role=alert]': {
      margin: 0,
      padding: '8px 12px',
      color: theme.color.lightest,
      background: theme.color.negativeText,
    },
    '& .columns': { display: 'flex', flexWrap: 'wrap', alignItems: 'flex-start' },
    '& .columns > *': { flex: '1 1 340px', minWidth: 0, padding: '0 12px 12px' },
    '& h3': { margin: '12px 0 4px', fontSize: 'inherit', fontWeight: theme.typography.weight.bold },
    '& small': { color: theme.textMutedColor, fontSize: theme.typography.size.s1, fontWeight: 400 },
    '& ol, & ul': { margin: 0, padding: 0, listStyle: 'none' },
    '& li': {
      display: 'flex',
      alignItems: 'baseline',
      gap: 8,
      padding: '3px 6px',
      minHeight: 30,
      borderTop: line,
    },
    '& table': { width: '100%', borderCollapse: 'collapse' },
    '& th, & td': { padding: '5px 6px', borderTop: line, textAlign: 'right' },
    '& th': { color: theme.textMutedColor, fontWeight: 400 },
    '& tr > :first-of-type': { textAlign: 'left' },
    '& li > .name': { flex: '0 0 130px' },
    '& li > .call': { flex: '0 0 auto', minWidth: 130, maxWidth: '45%' },
    '& [data-status=error], & [data-status=threw], & [data-phase=recording]': {
      color: theme.base === 'dark' ? theme.color.negative : theme.color.negativeText,
    },
    '& li > .grow': { flex: 1, minWidth: 0 },
    '& li[aria-current]': { background: theme.background.hoverable },
    '& li.undone': { opacity: 0.6 },
    '& code, & textarea': {
      fontFamily: theme.typography.fonts.mono,
      fontSize: theme.typography.size.s1,
      overflowWrap: 'anywhere',
    },
    '& code.line': {
      display: '-webkit-box',
      WebkitBoxOrient: 'vertical',
      WebkitLineClamp: 2,
      overflow: 'hidden',
    },
    '& code.muted': { color: theme.textMutedColor, WebkitLineClamp: 1 },
    '& textarea': { width: '100%', marginBottom: 4 },
  }
})

export const NativeSelect: FunctionComponent<SelectHTMLAttributes<HTMLSelectElement>> =
  styled.select(({ theme }) => ({
    alignSelf: 'center',
    height: 28,
    padding: '0 4px',
    border: 0,
    borderRadius: theme.appBorderRadius,
    color: theme.barTextColor,
    background: theme.barBg,
    fontFamily: 'inherit',
    fontSize: theme.typography.size.s1,
    fontWeight: theme.typography.weight.bold,
    '&:disabled': { opacity: 0.5 },
  }))
