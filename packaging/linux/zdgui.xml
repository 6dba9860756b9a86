<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-zdgui-scene">
    <comment>ZD Explorer scene</comment>
    <sub-class-of type="text/plain"/>
    <icon name="zdgui"/>
    <glob pattern="*.zd"/>
  </mime-type>
</mime-info>
