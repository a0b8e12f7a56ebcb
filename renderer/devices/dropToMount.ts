import { ref, type Ref } from 'vue'
import { useNotices } from '../shell/noticesStore'

const NO_PATH =
  'This browser does not tell where a dropped file is. Use Mount… and choose it there.'

/** Electron tells a file's path. A browser does only when the drag carries a `file:` address. */
function pathOf(transfer: DataTransfer): string | undefined {
  const file = transfer.files.item(0)
  const path = file && window.glasshouse?.pathOf?.(file)
  if (path) return path
  const address = /^file:\/\/(?:localhost)?(\/.*?)\r?$/m.exec(transfer.getData('text/uri-list'))
  // A Windows path starts at its drive letter.
  return address ? decodeURIComponent(address[1]).replace(/^\/(?=[A-Z]:)/i, '') : undefined
}

interface DropTarget {
  /** Something that the drive would take is being held over it. */
  isOver: Ref<boolean>
  listeners: Record<'dragover' | 'dragleave' | 'drop', (event: DragEvent) => void>
}

/** Lets a drive take a dropped file or folder, which the window would otherwise take for a deck. */
export function useDropToMount(mount: (path: string) => unknown): DropTarget {
  const notices = useNotices()
  const isOver = ref(false)

  function take(event: DragEvent): void {
    event.preventDefault()
    event.stopPropagation()
    isOver.value = event.type === 'dragover'
  }

  function drop(event: DragEvent): void {
    take(event)
    void notices.attempt(() => {
      const path = event.dataTransfer && pathOf(event.dataTransfer)
      return path ? mount(path) : notices.show('warning', NO_PATH)
    })
  }

  return { isOver, listeners: { dragover: take, dragleave: () => (isOver.value = false), drop } }
}
