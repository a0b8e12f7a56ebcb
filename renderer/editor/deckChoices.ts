// The lists that the editor shows in the palette.
import { baseName } from '../common/format'
import { workstation } from '../connection/workstation'
import { useMachines } from '../machines/machinesStore'
import { usePalette, type Choice } from '../shell/paletteStore'
import { useDeckFiles } from './deckFilesStore'
import type { DeckTab } from './deckTab'
import { useEditor } from './editorStore'
import { outlineOf } from './outline'
import { useRecent } from './recentStore'

export function recentChoices(): Choice[] {
  return useRecent().paths.map((path) => ({
    title: baseName(path),
    detail: path,
    run: () => useDeckFiles().openFiles([path]),
  }))
}

export function sampleChoices(): Choice[] {
  return useMachines().all.flatMap((machine) =>
    (machine.description?.samples ?? []).map((sample) => ({
      title: sample.title,
      detail: `${machine.name} sample`,
      run: () => useEditor().openSample(machine.id, sample),
    })),
  )
}

export function chooseRecent(): void {
  usePalette().show('Open a recent deck', recentChoices())
}

export async function chooseStep(tab: DeckTab): Promise<void> {
  const { system, text } = tab
  const steps = useMachines().find(system)?.description?.editingAids?.steps
  const entries = outlineOf(text, await workstation().analyse({ system, text }), steps)
  const choices = entries.map(({ line, text: title, isStep }) => ({
    title,
    aside: `Line ${line}`,
    isCode: isStep,
    run: () => useEditor().goTo(tab, line),
  }))
  usePalette().show('Go to a step', choices)
}

export async function chooseSnippet(tab: DeckTab): Promise<void> {
  const { deckEditor } = await import('./monaco/deckEditor')
  const snippets = useMachines().find(tab.system)?.description?.editingAids?.snippets ?? []
  const choices = snippets.map((snippet) => ({
    title: snippet.title,
    aside: snippet.name,
    run: () => deckEditor().insert(snippet),
  }))
  usePalette().show('Insert a snippet', choices)
}
