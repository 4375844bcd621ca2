# As title_block.yaml, for sheets so small that it runs across their foot.
- height: 13
  cells:
    - {caption: PROJECT, text: "{name}", share: 0.38, size: 3.5}
    - {caption: TITLE, text: "{title}", share: 0.44, size: 2.5}
    - {caption: DRAWING NUMBER, text: "{drawing_number}", share: 0.18, size: 3.5}
- height: 13
  cells:
    - {caption: CLIENT, text: "{client}", share: 0.26, size: 2.5}
    - {caption: DESIGNED, text: "{designed_by}", share: 0.16, size: 2.5}
    - {caption: CHECKED, text: "{checked_by}", share: 0.16, size: 2.5}
    - {caption: DATE, text: "{date}", share: 0.11, size: 2.5}
    - {caption: SCALE, text: "{scale} ON {sheet}", share: 0.16, size: 2.5}
    - {caption: SHEET, text: "{page}", share: 0.07, size: 2.5}
    - {caption: REVISION, text: "{revision}", share: 0.08, size: 2.5}
