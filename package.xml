<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>retwall_cad</name>
  <description>Designs a reinforced concrete retaining wall, and builds its concrete, bars, bar bending schedule and drawing.</description>
  <version>0.1.0</version>
  <date>2026-12-20</date>
  <maintainer email="maintainers@retwall-cad.invalid">retwall_cad</maintainer>
  <license file="LICENSE">MIT</license>
  <icon>freecad_macro/icons/wall.svg</icon>
  <content>
    <workbench>
      <name>Retaining Wall</name>
      <classname>RetainingWallWorkbench</classname>
      <subdirectory>freecad_macro</subdirectory>
      <icon>icons/wall.svg</icon>
      <freecadmin>0.20.0</freecadmin>
      <depend type="python">ezdxf</depend>
      <depend type="python">numpy</depend>
      <depend type="python">PyYAML</depend>
      <depend type="python">shapely</depend>
      <depend type="python">openpyxl</depend>
      <depend type="python">pillow</depend>
    </workbench>
  </content>
</package>
