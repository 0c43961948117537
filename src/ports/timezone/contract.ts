import { defineContract, type Contract } from '../../contract'
import { timezonePort, type Timezone } from './port'

export const timezoneContract: Contract<Timezone> = defineContract(timezonePort, {
  async 'holds the chosen zone'({ actions, getState }, { same }) {
    for (const zone of ['Australia/Melbourne', 'UTC']) {
      await actions.setPreferredTimezone(zone)
      same(getState().preferredTimezone, zone)
    }
  },
  async 'keeps a zone as it was spelled'({ actions, getState }, { same }) {
    for (const zone of ['Asia/Kolkata', 'Asia/Calcutta']) {
      await actions.setPreferredTimezone(zone)
      same(getState().preferredTimezone, zone)
    }
  },
  async "goes back to the device's zone with null"({ actions, getState }, { same }) {
    await actions.setPreferredTimezone('Europe/Paris')
    await actions.setPreferredTimezone(null)
    same(getState().preferredTimezone, null)
  },
  async 'throws on an unknown zone, and changes nothing'({ actions, getState }, { same }) {
    await actions.setPreferredTimezone('Europe/Paris')
    for (const zone of ['Mars/Olympus', '']) {
      const threw = await actions.setPreferredTimezone(zone).then(
        () => false,
        () => true,
      )
      same({ threw, zone: getState().preferredTimezone }, { threw: true, zone: 'Europe/Paris' })
    }
  },
})
