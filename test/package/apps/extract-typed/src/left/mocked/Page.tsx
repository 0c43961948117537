import { Menu } from './Menu'
import { Sidebar } from './Sidebar'

export const Page = () => (
  <>
    <Menu />
    <Sidebar />
  </>
)
