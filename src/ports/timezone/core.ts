export { formatTime, type FormatTimeOptions } from './formatTime'
export { memoryTimezone } from './memoryTimezone'
export { timezonePort, type Timezone, type TimezoneFields } from './port'
export { listTimezones } from './zones'
