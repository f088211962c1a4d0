; Installs for one user, so it needs no administrator. pack.cmake defines what this leaves open.
Target amd64-unicode
Name "Talus"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Talus"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma

!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\Talus"
!define PROJECT "Software\Classes\Talus.Project"
InstallDirRegKey HKCU "${LISTING}" InstallLocation

!include MUI2.nsh
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\talus.exe"
!insertmacro MUI_PAGE_LICENSE "${PACK}/Talus/licences/talus.txt"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro AnnounceAssociations
    System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

Section
    SetOutPath "$INSTDIR"
    File /r "${PACK}/Talus/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"

    SetOutPath "$DOCUMENTS" ; the shortcut's working folder, where the first save is offered
    CreateShortcut "$SMPROGRAMS\Talus.lnk" "$INSTDIR\talus.exe"

    WriteRegStr HKCU "Software\Classes\.talus" "" "Talus.Project"
    WriteRegStr HKCU "${PROJECT}" "" "Talus project"
    WriteRegStr HKCU "${PROJECT}\DefaultIcon" "" "$INSTDIR\talus.exe,0"
    WriteRegStr HKCU "${PROJECT}\shell\open\command" "" '"$INSTDIR\talus.exe" "%1"'
    !insertmacro AnnounceAssociations

    WriteRegStr HKCU "${LISTING}" DisplayName "Talus"
    WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${LISTING}" DisplayIcon "$INSTDIR\talus.exe"
    WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${LISTING}" NoModify 1
    WriteRegDWORD HKCU "${LISTING}" NoRepair 1
SectionEnd

; Preferences and crash copies stay.
Section Uninstall
    !include "${PACK}/removals.nsh"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Talus.lnk"

    ReadRegStr $0 HKCU "Software\Classes\.talus" ""
    StrCmp $0 "Talus.Project" 0 +2
    DeleteRegKey HKCU "Software\Classes\.talus"
    DeleteRegKey HKCU "${PROJECT}"
    DeleteRegKey HKCU "${LISTING}"
    !insertmacro AnnounceAssociations
SectionEnd
