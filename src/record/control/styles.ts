// An important rule inside a shadow root beats the page's important rules. `all` leaves out
// `direction` and custom properties, so those are set here. No length is in `rem`.
export const styles = `
:host { all: initial !important; display: contents !important; direction: ltr !important }
:host::before, :host::after { display: none !important }
* { box-sizing: border-box }
[hidden] { display: none !important }

.control {
  --text: #1c2128; --muted: #545d68; --back: #fff; --raised: #f1f3f5; --line: #848d97;
  --accent: #0b5cd5; --red: #c21f2b; --amber: #7a4d00;
  color-scheme: light;
  position: fixed; inset: auto 12px 12px auto; z-index: 2147483647;
  width: max-content; max-width: min(340px, 100vw - 24px); max-height: calc(100vh - 24px);
  overflow: auto; margin: 0; padding: 6px;
  border: 1px solid var(--line); border-radius: 8px; box-shadow: 0 2px 10px #0003;
  color: var(--text); background: var(--back);
  font: 13px/18px system-ui, sans-serif; overflow-wrap: anywhere;
}
@media (prefers-color-scheme: dark) {
  .control {
    --text: #e9edf1; --muted: #aab3bd; --back: #1c2128; --raised: #2d333b; --line: #768390;
    --accent: #7db5ff; --red: #ff8c8c; --amber: #f0c05a;
    color-scheme: dark;
  }
}
@media print { .control { display: none } }

.row { display: flex; align-items: center; gap: 6px }
.result .row { flex-wrap: wrap }
.name { padding: 0 4px; color: var(--muted); font-weight: 600 }
[role=status] { flex: 1; font-variant-numeric: tabular-nums }
.control[data-phase=recording] .bar [role=status] { color: var(--red); font-weight: 600 }
.control[data-phase=finished] .name, .control[data-phase=recording] .name { display: none }
.bar [role=status]:not(:empty) { padding: 0 4px }

.result { display: grid; gap: 8px; margin-bottom: 6px; padding: 4px 4px 10px; border-bottom: 1px solid var(--line) }
p, ul { margin: 0 }
.stopped { color: var(--amber); font-weight: 600 }
[role=alert] { color: var(--red) }
.title { font-weight: 600 }
ul, textarea { font: 12px/16px ui-monospace, monospace }
ul { max-height: 88px; overflow: auto; margin-top: 2px; padding: 4px 6px; list-style: none; border-radius: 4px; background: var(--raised) }
textarea { width: 100%; height: 120px; resize: none; white-space: pre; color: inherit; background: var(--raised); border: 1px solid var(--line); border-radius: 4px }

button {
  flex: none; min-height: 26px; padding: 0 10px; cursor: pointer;
  border: 1px solid var(--line); border-radius: 5px;
  color: inherit; background: var(--raised); font: inherit;
}
button:enabled:hover { border-color: var(--accent) }
button:disabled { opacity: 0.5; cursor: default }
button.primary { color: var(--back); background: var(--accent); border-color: var(--accent) }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
`
