<!--
  The bindings give their readings as UnitsNet's quantities. Printing or parsing one needs UnitsNetSetup, which
  loads every quantity that there is by reflection. The feed does neither, so the compiler is told to leave that out.
-->
<linker>
  <assembly fullname="UnitsNet">
    <type fullname="UnitsNet.UnitsNetSetup">
      <method signature="System.Void .cctor()" body="remove" />
    </type>
  </assembly>
</linker>
