<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>HullWorkbench</name>
  <description>Free-form surfaces for shipyards, model shops and footwear: NURBS hulls from offsets, and checked cutter paths.</description>
  <version>0.1.0</version>
  <date>2026-12-23</date>
  <maintainer>The Hull Workbench team</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/Workbench.svg</icon>
  <freecadmin>1.0.0</freecadmin>
  <pythonmin>3.11</pythonmin>
  <content>
    <workbench>
      <classname>HullWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/Workbench.svg</icon>
      <depend type="internal">cam</depend>
      <depend type="internal">mesh</depend>
      <depend type="internal">part</depend>
      <depend type="internal">spreadsheet</depend>
      <depend type="internal">techdraw</depend>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <depend type="python">matplotlib</depend>
      <depend type="python">shapely</depend>
      <depend type="python" optional="true">ezdxf</depend>
      <depend type="python" optional="true">openpyxl</depend>
      <depend type="python" optional="true">xlrd</depend>
      <tag>ship</tag>
      <tag>nurbs</tag>
      <tag>cam</tag>
      <tag>footwear</tag>
    </workbench>
  </content>
</package>
