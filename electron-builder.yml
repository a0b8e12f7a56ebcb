appId: org.glasshouse.workstation
productName: Glasshouse
icon: assets/icons/icon.png
directories:
  output: dist
  buildResources: assets/icons
files:
  - out
  # The amalgamation and the compiler's leavings; only the built module is needed.
  - '!node_modules/sqlite3/{deps,src}'
  - '!node_modules/sqlite3/build/{deps,Release/obj,Release/obj.target,Release/*.a}'
# The operating system cannot load a native module from inside the archive.
asarUnpack:
  - '**/*.node'
# sqlite3 uses Node-API, so one build serves both Node and Electron.
npmRebuild: false
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the signature, without which Apple silicon will not start the app.
  resetAdHocDarwinSignature: true

fileAssociations:
  - { ext: job, name: Job deck, role: Editor, mimeType: text/x-job-deck }
  - { ext: tap, name: SIMH tape image, role: Viewer, mimeType: application/x-simh-tape }
  - { ext: aws, name: AWS tape image, role: Viewer, mimeType: application/x-aws-tape }
  - { ext: het, name: HET tape image, role: Viewer, mimeType: application/x-het-tape }

linux:
  target: [AppImage, deb]
  category: Emulator
  executableName: glasshouse
  maintainer: The Glasshouse project
appImage:
  # The default turns the sandbox off always; the launcher does so only where it cannot work.
  executableArgs: []
win:
  target: nsis
nsis:
  oneClick: false
  # NSIS registers file associations only for an installation that is for all users.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.developer-tools
