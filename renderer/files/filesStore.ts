import { defineStore } from 'pinia'
import { reactive } from 'vue'
import type { FileAddress } from '#protocol/catalog'
import { useKept } from '../connection/keptState'
import { useNavigation } from '../shell/navigationStore'

export interface NamedFile extends FileAddress {
  name: string
}

/** A pack, and perhaps one file on it; or a page about the whole machine. */
interface Place {
  pack?: string
  file?: NamedFile
  page?: 'activity' | 'users'
}

export const useFiles = defineStore('files', () => {
  const navigation = useNavigation()
  /** What is shown for each machine. */
  const place = reactive<Partial<Record<string, Place>>>({})
  const layouts = useKept<Partial<Record<string, string>>>('glasshouse.layouts', {})

  function show(system: string, pack: string): void {
    place[system] = { pack }
    navigation.showMachine(system, 'files')
  }

  const keyOf = ({ system, pack, hostName }: FileAddress): string => `${system} ${pack} ${hostName}`

  function layoutOf(file: FileAddress): string {
    return layouts.value[keyOf(file)] ?? ''
  }

  function setLayout(file: FileAddress, text: string): void {
    layouts.value[keyOf(file)] = text.trim() === '' ? undefined : text
  }

  return { place, show, layoutOf, setLayout }
})

/** The protocol takes no more than it names. */
export function addressOf({ system, pack, hostName }: FileAddress): FileAddress {
  return { system, pack, hostName }
}
