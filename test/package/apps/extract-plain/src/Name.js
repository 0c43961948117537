import * as ReactRedux from 'react-redux'
import { getUnused } from './todos/selectors'

// It has the name, and nothing to do with Redux.
const useSelector = (select) => select({ name: 'local' })

export function Name() {
  const dispatch = ReactRedux.useDispatch()
  const name = ReactRedux.useSelector((state) => state['name'])
  const other = useSelector((state) => state.name)
  const rename = () => dispatch({ type: "it's `odd` ${name}", text: `${name} II` })
  return <button onClick={rename}>{`${name} ${other}`}</button>
}

export function Length() {
  return ReactRedux.useSelector(getUnused)
}
