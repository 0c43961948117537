export interface Progress {
  show: (step: string, done?: number, total?: number) => void
  end: () => void
}

/** One line on standard error. A terminal's is rewritten in place, and a log gets a line for each step. */
export function createProgress(isQuiet: boolean): Progress {
  const { stderr } = process
  let lastStep = ''
  return {
    show(step, done, total) {
      if (stderr.isTTY) stderr.write(`\r\x1b[K${step}${total ? ` ${done}/${total}` : ''}…`)
      else if (step !== lastStep && !isQuiet) stderr.write(`${step}…\n`)
      lastStep = step
    },
    end() {
      if (stderr.isTTY) stderr.write('\r\x1b[K')
    },
  }
}
