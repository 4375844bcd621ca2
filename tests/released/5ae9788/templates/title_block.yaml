# Rows from the top. Each cell has a caption, a text with {placeholders}, a share of the row's
# width, and the height of its text. Text too long for its cell shrinks, then wraps.
- height: 18
  cells:
    - {caption: PROJECT, text: "{name}", share: 1, size: 5}
- height: 13
  cells:
    - {caption: CLIENT, text: "{client}", share: 1, size: 3.5}
- height: 15
  cells:
    - {caption: TITLE, text: "{title}", share: 1, size: 3.5}
- height: 15
  cells:
    - {caption: DESIGNED, text: "{designed_by}", share: 0.36, size: 3.5}
    - {caption: CHECKED, text: "{checked_by}", share: 0.36, size: 3.5}
    - {caption: DATE, text: "{date}", share: 0.28, size: 3.5}
- height: 15
  cells:
    - {caption: DRAWING NUMBER, text: "{drawing_number}", share: 0.44, size: 5}
    - {caption: SHEET, text: "{page}", share: 0.13, size: 3.5}
    - {caption: SCALE, text: "{scale} ON {sheet}", share: 0.27, size: 3.5}
    - {caption: REVISION, text: "{revision}", share: 0.16, size: 5}
