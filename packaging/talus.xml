<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-talus">
    <comment>Talus project</comment>
    <sub-class-of type="application/json"/>
    <icon name="talus"/>
    <glob pattern="*.talus"/>
  </mime-type>
</mime-info>
