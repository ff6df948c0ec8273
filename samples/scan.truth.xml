<?xml version="1.0" encoding="UTF-8"?>
<issue format="1" lang="eng" publication="The Wrenmouth Courier" labels="synthetic" text="corrected">
  <article id="a1" blocks="p1b7 p1b8 p1b11 p1b12 p1b13 p1b14 p1b9 p1b10">
    <title>Harbour bridge opens again</title>
    <subtitle>Two years of repairs end a month early, and the long way round is over</subtitle>
    <byline>By Our Correspondent</byline>
    <p>Traffic crossed the harbour bridge yesterday for the first time in two years. The first vehicle over was the school bus, which sounded its horn from one quay to the other while a crowd of several hundred cheered.</p>
    <p>The bridge was closed when divers found that the tide had scoured a hollow under the middle pier. Engineers have since filled the foundations with concrete, replaced nine thousand rivets and given the ironwork four coats of paint.</p>
    <p>During the closure, drivers faced a journey of eleven miles to reach a street that they could see from their own windows. Shops on the south quay say that they lost a third of their trade.</p>
    <p>“We expected to find much more rust than we did,” said the chief engineer. “The people who built this bridge knew their business. With ordinary care it should stand for another hundred years.”</p>
    <p>The repairs cost a little less than the council had set aside. What is left will pay for new lamps along the footway, copied from the last of the originals, and for a bench at each end where people may sit and watch the boats come in.</p>
    <caption>The two iron spans at high water yesterday, seen from the end of the north quay.</caption>
  </article>
  <article id="a2" blocks="p1b15 p1b16">
    <title>Library book comes home sixty years late</title>
    <p>A guide to keeping bees has been returned to the town library, sixty years after it was borrowed. It arrived by post on Monday with a jar of honey and no address.</p>
    <p>An unsigned note explained that the book had been found behind a dresser, and that its advice had proved sound. The family now keeps fourteen hives.</p>
    <p>At the present rate the fine would come to more than four thousand pounds. The librarian has decided to accept the honey instead.</p>
    <p>The book will be shown in the reading room until Easter, and may then be borrowed again for the usual three weeks.</p>
  </article>
  <article id="a3" blocks="p1b17 p1b18">
    <title>Rowers win by a length</title>
    <p>The town crew won the estuary cup on Sunday, coming from behind in rough water to beat the holders by a length.</p>
    <p>They broke an oar at the first buoy and rowed the last two miles with a spare. It is the club’s first victory in the race for nineteen seasons, and the cup will stand in the boathouse window.</p>
  </article>
  <article id="a4" blocks="p1b19 p1b20 p1b21 p1b22 p1b23">
    <title>Seal count is the highest since records began</title>
    <p>Volunteers counted 312 grey seals on the outer sands last week, nearly twice as many as ten years ago. Among them were sixty pups, all of which appear to have come safely through the winter storms.</p>
    <p>The warden of the nature reserve puts the increase down to cleaner water and a good supply of sand eels. Skippers have also helped by agreeing to slow their engines when they pass the colony.</p>
    <p>Visitors can watch the seals through a telescope at the old coastguard hut, which opens at weekends from April. They are asked to keep off the sands, where the tide comes in faster than anyone can run, and to leave their dogs at home.</p>
  </article>
  <article id="a5" blocks="p1b24 p1b25 p1b26 p1b27">
    <title>Pupils plant an orchard of forgotten apples</title>
    <byline>By Our Schools Reporter</byline>
    <p>Children at Mill Lane School have planted forty apple trees on the field behind their classrooms. Each is a local variety that has not been sold for a generation.</p>
    <p>The cuttings were gathered from old gardens and hedgerows, and grafted by the pupils themselves. One came from a tree that grows beside the railway, and may be the last of its kind.</p>
    <p>Their names are half the pleasure. The children voted for their favourites, and the winners were the Ferryman’s Russet, the Winter Lantern and a small green cooking apple known only as Sour Face.</p>
    <p>Every class will look after its own row and keep a diary of blossom and fruit. The head teacher expects the first proper harvest in five years, and the school kitchen has already asked for it.</p>
  </article>
  <advert id="d1" blocks="p1b28 p1b29 p1b30 p1b31 p1b32"/>
  <page number="1" image="scan.png" width="1917" height="2437">
    <block id="p1b1" box="356 68 1561 143" type="text" role="furniture">
      <line box="356 68 1561 143" size="68.1" weight="19.9">The Wrenmouth Courier</line>
    </block>
    <block id="p1b2" box="89 81 296 154" type="text" role="furniture">
      <line box="89 81 296 101" size="14.5" weight="1.8">Bright and cold, with a</line>
      <line box="102 108 283 123" size="14.5" weight="1.8">fresh wind from the</line>
      <line box="119 134 266 154" size="14.5" weight="1.8">west by evening</line>
    </block>
    <block id="p1b3" box="1632 81 1817 154" type="text" role="furniture">
      <line box="1632 81 1817 101" size="14.5" weight="1.8">High water is at 6.42</line>
      <line box="1634 108 1815 128" size="14.5" weight="1.8">this morning and at</line>
      <line box="1669 134 1780 154" size="14.5" weight="1.8">7.05 tonight</line>
    </block>
    <block id="p1b4" box="68 196 161 218" type="text" role="furniture">
      <line box="68 196 161 218" size="15.7" weight="2">No. 4,812</line>
    </block>
    <block id="p1b5" box="863 196 1054 218" type="text" role="furniture">
      <line box="863 196 1054 218" size="15.7" weight="2">Saturday, 14 March</line>
    </block>
    <block id="p1b6" box="1718 196 1849 218" type="text" role="furniture">
      <line box="1718 196 1849 218" size="15.7" weight="2">Ninety pence</line>
    </block>
    <block id="p1b7" box="68 261 1394 358" type="title" role="headline">
      <line box="68 261 1394 358" size="67" weight="16.4">Harbour bridge opens again</line>
    </block>
    <block id="p1b8" box="68 378 1217 416" type="title" role="subtitle">
      <line box="68 378 1217 416" size="26.1" weight="2.8">Two years of repairs end a month early, and the long way round is over</line>
    </block>
    <block id="p1b9" box="68 434 1394 1023" type="graphic" role="picture"/>
    <block id="p1b10" box="68 1036 896 1059" type="text" role="caption">
      <line box="68 1036 896 1059" size="16.2" weight="2">The two iron spans at high water yesterday, seen from the end of the north quay.</line>
    </block>
    <block id="p1b11" box="68 1089 303 1110" type="text" role="byline">
      <line box="68 1089 303 1110" size="15.6" weight="3.5">By Our Correspondent</line>
    </block>
    <block id="p1b12" box="68 1147 484 1445" type="text" role="body">
      <line box="68 1147 484 1166" size="17.4" weight="2.2">Traffic crossed the harbour</line>
      <line box="150 1178 484 1203" size="17.4" weight="2.2">bridge yesterday for the first</line>
      <line box="150 1209 484 1234" size="17.4" weight="2.2">time in two years. The first</line>
      <line box="68 1240 484 1265" size="17.4" weight="2.2">vehicle over was the school bus,</line>
      <line box="68 1271 484 1290" size="17.4" weight="2.2">which sounded its horn from one</line>
      <line box="68 1302 484 1327" size="17.4" weight="2.2">quay to the other while a crowd of</line>
      <line box="68 1333 365 1352" size="17.4" weight="2.2">several hundred cheered.</line>
      <line box="94 1364 484 1389" size="17.4" weight="2.2">The bridge was closed when</line>
      <line box="68 1395 484 1414" size="17.4" weight="2.2">divers found that the tide had</line>
      <line box="68 1426 484 1445" size="17.4" weight="2.2">scoured a hollow under the middle</line>
    </block>
    <block id="p1b13" box="523 1085 939 1451" type="text" role="body">
      <line box="523 1085 939 1110" size="17.4" weight="2.2">pier. Engineers have since filled the</line>
      <line box="523 1116 939 1141" size="17.4" weight="2.2">foundations with concrete, re-</line>
      <line box="523 1147 939 1172" size="17.4" weight="2.2">placed nine thousand rivets and</line>
      <line box="523 1178 939 1203" size="17.4" weight="2.2">given the ironwork four coats of</line>
      <line box="523 1209 591 1234" size="17.4" weight="2.2">paint.</line>
      <line box="549 1240 939 1265" size="17.4" weight="2.2">During the closure, drivers faced</line>
      <line box="523 1271 939 1296" size="17.4" weight="2.2">a journey of eleven miles to reach a</line>
      <line box="523 1302 939 1327" size="17.4" weight="2.2">street that they could see from their</line>
      <line box="523 1333 939 1358" size="17.4" weight="2.2">own windows. Shops on the south</line>
      <line box="523 1364 939 1389" size="17.4" weight="2.2">quay say that they lost a third of</line>
      <line box="523 1395 654 1414" size="17.4" weight="2.2">their trade.</line>
      <line box="549 1426 939 1451" size="17.4" weight="2.2">“We expected to find much more</line>
    </block>
    <block id="p1b14" box="978 1085 1394 1445" type="text" role="body">
      <line box="978 1085 1394 1110" size="17.4" weight="2.2">rust than we did,” said the chief</line>
      <line box="978 1116 1394 1141" size="17.4" weight="2.2">engineer. “The people who built</line>
      <line box="978 1147 1394 1172" size="17.4" weight="2.2">this bridge knew their business.</line>
      <line box="978 1178 1394 1203" size="17.4" weight="2.2">With ordinary care it should stand</line>
      <line box="978 1209 1303 1234" size="17.4" weight="2.2">for another hundred years.”</line>
      <line box="1004 1240 1394 1265" size="17.4" weight="2.2">The repairs cost a little less than</line>
      <line box="978 1271 1394 1290" size="17.4" weight="2.2">the council had set aside. What is</line>
      <line box="978 1302 1394 1327" size="17.4" weight="2.2">left will pay for new lamps along</line>
      <line box="978 1333 1394 1358" size="17.4" weight="2.2">the footway, copied from the last of</line>
      <line box="978 1364 1394 1389" size="17.4" weight="2.2">the originals, and for a bench at</line>
      <line box="978 1395 1394 1420" size="17.4" weight="2.2">each end where people may sit and</line>
      <line box="978 1426 1267 1445" size="17.4" weight="2.2">watch the boats come in.</line>
    </block>
    <block id="p1b15" box="1433 261 1779 419" type="title" role="headline">
      <line box="1433 261 1726 307" size="33.9" weight="7.6">Library book</line>
      <line box="1433 317 1721 354" size="33.9" weight="7.6">comes home</line>
      <line box="1433 373 1779 419" size="33.9" weight="7.6">sixty years late</line>
    </block>
    <block id="p1b16" box="1433 433 1849 979" type="text" role="body">
      <line box="1459 433 1849 458" size="17.4" weight="2.2">A guide to keeping bees has been</line>
      <line box="1433 464 1849 489" size="17.4" weight="2.2">returned to the town library, sixty</line>
      <line box="1433 495 1849 520" size="17.4" weight="2.2">years after it was borrowed. It ar-</line>
      <line box="1433 526 1849 551" size="17.4" weight="2.2">rived by post on Monday with a jar</line>
      <line box="1433 557 1724 582" size="17.4" weight="2.2">of honey and no address.</line>
      <line box="1459 588 1849 613" size="17.4" weight="2.2">An unsigned note explained that</line>
      <line box="1433 619 1849 638" size="17.4" weight="2.2">the book had been found behind a</line>
      <line box="1433 650 1849 675" size="17.4" weight="2.2">dresser, and that its advice had</line>
      <line box="1433 681 1849 706" size="17.4" weight="2.2">proved sound. The family now</line>
      <line box="1433 712 1682 737" size="17.4" weight="2.2">keeps fourteen hives.</line>
      <line box="1459 743 1849 768" size="17.4" weight="2.2">At the present rate the fine would</line>
      <line box="1433 774 1849 793" size="17.4" weight="2.2">come to more than four thousand</line>
      <line box="1433 805 1849 830" size="17.4" weight="2.2">pounds. The librarian has decided</line>
      <line box="1433 836 1757 861" size="17.4" weight="2.2">to accept the honey instead.</line>
      <line box="1459 867 1849 886" size="17.4" weight="2.2">The book will be shown in the</line>
      <line box="1433 898 1849 923" size="17.4" weight="2.2">reading room until Easter, and may</line>
      <line box="1433 929 1849 954" size="17.4" weight="2.2">then be borrowed again for the</line>
      <line box="1433 960 1649 979" size="17.4" weight="2.2">usual three weeks.</line>
    </block>
    <block id="p1b17" box="1433 1041 1700 1143" type="title" role="headline">
      <line box="1433 1041 1700 1077" size="33.9" weight="7.6">Rowers win</line>
      <line box="1433 1097 1687 1143" size="33.9" weight="7.6">by a length</line>
    </block>
    <block id="p1b18" box="1433 1157 1849 1455" type="text" role="body">
      <line box="1459 1157 1849 1182" size="17.4" weight="2.2">The town crew won the estuary</line>
      <line box="1433 1188 1849 1213" size="17.4" weight="2.2">cup on Sunday, coming from be-</line>
      <line box="1433 1219 1849 1244" size="17.4" weight="2.2">hind in rough water to beat the hol-</line>
      <line box="1433 1250 1625 1275" size="17.4" weight="2.2">ders by a length.</line>
      <line box="1459 1281 1849 1306" size="17.4" weight="2.2">They broke an oar at the first</line>
      <line box="1433 1312 1849 1337" size="17.4" weight="2.2">buoy and rowed the last two miles</line>
      <line box="1433 1343 1849 1368" size="17.4" weight="2.2">with a spare. It is the club’s first</line>
      <line box="1433 1374 1849 1399" size="17.4" weight="2.2">victory in the race for nineteen</line>
      <line box="1433 1405 1849 1430" size="17.4" weight="2.2">seasons, and the cup will stand in</line>
      <line box="1433 1436 1703 1455" size="17.4" weight="2.2">the boathouse window.</line>
    </block>
    <block id="p1b19" box="68 1510 1849 1590" type="title" role="headline">
      <line box="68 1510 1849 1590" size="59" weight="13.3">Seal count is the highest since records began</line>
    </block>
    <block id="p1b20" box="68 1609 484 1758" type="text" role="body">
      <line box="94 1609 484 1634" size="17.4" weight="2.2">Volunteers counted 312 grey</line>
      <line box="68 1640 484 1665" size="17.4" weight="2.2">seals on the outer sands last week,</line>
      <line box="68 1671 484 1696" size="17.4" weight="2.2">nearly twice as many as ten years</line>
      <line box="68 1702 484 1727" size="17.4" weight="2.2">ago. Among them were sixty pups,</line>
      <line box="68 1733 484 1758" size="17.4" weight="2.2">all of which appear to have come</line>
    </block>
    <block id="p1b21" box="523 1609 939 1758" type="text" role="body">
      <line box="523 1609 910 1634" size="17.4" weight="2.2">safely through the winter storms.</line>
      <line box="549 1640 939 1659" size="17.4" weight="2.2">The warden of the nature reserve</line>
      <line box="523 1671 939 1696" size="17.4" weight="2.2">puts the increase down to cleaner</line>
      <line box="523 1702 939 1727" size="17.4" weight="2.2">water and a good supply of sand</line>
      <line box="523 1733 939 1758" size="17.4" weight="2.2">eels. Skippers have also helped by</line>
    </block>
    <block id="p1b22" box="978 1609 1394 1758" type="text" role="body">
      <line box="978 1609 1394 1634" size="17.4" weight="2.2">agreeing to slow their engines</line>
      <line box="978 1640 1292 1665" size="17.4" weight="2.2">when they pass the colony.</line>
      <line box="1004 1671 1394 1690" size="17.4" weight="2.2">Visitors can watch the seals</line>
      <line box="978 1702 1394 1727" size="17.4" weight="2.2">through a telescope at the old</line>
      <line box="978 1733 1394 1758" size="17.4" weight="2.2">coastguard hut, which opens at</line>
    </block>
    <block id="p1b23" box="1433 1609 1849 1758" type="text" role="body">
      <line box="1433 1609 1849 1634" size="17.4" weight="2.2">weekends from April. They are</line>
      <line box="1433 1640 1849 1665" size="17.4" weight="2.2">asked to keep off the sands, where</line>
      <line box="1433 1671 1849 1690" size="17.4" weight="2.2">the tide comes in faster than</line>
      <line box="1433 1702 1849 1727" size="17.4" weight="2.2">anyone can run, and to leave their</line>
      <line box="1433 1733 1595 1758" size="17.4" weight="2.2">dogs at home.</line>
    </block>
    <block id="p1b24" box="68 1814 833 1957" type="title" role="headline">
      <line box="68 1814 833 1881" size="46.1" weight="11.3">Pupils plant an orchard</line>
      <line box="68 1890 683 1957" size="46.1" weight="11.3">of forgotten apples</line>
    </block>
    <block id="p1b25" box="68 1977 325 1998" type="text" role="byline">
      <line box="68 1977 325 1998" size="15.6" weight="3.5">By Our Schools Reporter</line>
    </block>
    <block id="p1b26" box="68 2035 484 2364" type="text" role="body">
      <line box="94 2035 484 2054" size="17.4" weight="2.2">Children at Mill Lane School</line>
      <line box="68 2066 484 2091" size="17.4" weight="2.2">have planted forty apple trees on</line>
      <line box="68 2097 484 2116" size="17.4" weight="2.2">the field behind their classrooms.</line>
      <line box="68 2128 484 2153" size="17.4" weight="2.2">Each is a local variety that has not</line>
      <line box="68 2159 379 2184" size="17.4" weight="2.2">been sold for a generation.</line>
      <line box="94 2190 484 2215" size="17.4" weight="2.2">The cuttings were gathered from</line>
      <line box="68 2221 484 2246" size="17.4" weight="2.2">old gardens and hedgerows, and</line>
      <line box="68 2252 484 2277" size="17.4" weight="2.2">grafted by the pupils themselves.</line>
      <line box="68 2283 484 2308" size="17.4" weight="2.2">One came from a tree that grows</line>
      <line box="68 2314 484 2339" size="17.4" weight="2.2">beside the railway, and may be the</line>
      <line box="68 2345 238 2364" size="17.4" weight="2.2">last of its kind.</line>
    </block>
    <block id="p1b27" box="523 1973 939 2370" type="text" role="body">
      <line box="549 1973 939 1992" size="17.4" weight="2.2">Their names are half the</line>
      <line box="523 2004 939 2029" size="17.4" weight="2.2">pleasure. The children voted for</line>
      <line box="523 2035 939 2060" size="17.4" weight="2.2">their favourites, and the winners</line>
      <line box="523 2066 939 2091" size="17.4" weight="2.2">were the Ferryman’s Russet, the</line>
      <line box="523 2097 939 2122" size="17.4" weight="2.2">Winter Lantern and a small green</line>
      <line box="523 2128 939 2153" size="17.4" weight="2.2">cooking apple known only as Sour</line>
      <line box="523 2159 585 2178" size="17.4" weight="2.2">Face.</line>
      <line box="549 2190 939 2215" size="17.4" weight="2.2">Every class will look after its own</line>
      <line box="523 2221 939 2246" size="17.4" weight="2.2">row and keep a diary of blossom</line>
      <line box="523 2252 939 2277" size="17.4" weight="2.2">and fruit. The head teacher expects</line>
      <line box="523 2283 939 2308" size="17.4" weight="2.2">the first proper harvest in five</line>
      <line box="523 2314 939 2339" size="17.4" weight="2.2">years, and the school kitchen has</line>
      <line box="523 2345 753 2370" size="17.4" weight="2.2">already asked for it.</line>
    </block>
    <block id="p1b28" box="1120 1869 1707 1961" type="graphic" role="advert">
      <line box="1120 1869 1707 1961" size="72.9" weight="10.8">QUAYSIDE BAKERY</line>
    </block>
    <block id="p1b29" box="1046 2004 1781 2038" type="graphic" role="advert">
      <line box="1046 2004 1781 2038" size="31" weight="3.6">Out of the oven before the boats are in</line>
    </block>
    <block id="p1b30" box="1093 2090 1734 2115" type="graphic" role="advert">
      <line box="1093 2090 1734 2115" size="17.9" weight="2.2">Bread, pies and pastries, made by hand on the premises.</line>
    </block>
    <block id="p1b31" box="1150 2158 1677 2250" type="graphic" role="advert">
      <line box="1156 2158 1671 2195" size="27.3" weight="6.2">Two large loaves for only £3</line>
      <line box="1150 2213 1677 2250" size="27.3" weight="6.2">Saffron buns every Saturday</line>
    </block>
    <block id="p1b32" box="1220 2293 1607 2318" type="graphic" role="advert">
      <line box="1220 2293 1607 2318" size="17.9" weight="2.2">7 North Quay. Open daily from six.</line>
    </block>
    <rule box="68 183 1849 185"/>
    <rule box="68 228 1849 234"/>
    <rule box="68 1484 1849 1486"/>
    <rule box="1433 1015 1849 1017"/>
    <rule box="68 1788 1849 1790"/>
    <rule box="978 1814 1849 1820"/>
    <rule box="978 1814 984 2369"/>
    <rule box="1843 1814 1849 2369"/>
    <rule box="978 2363 1849 2369"/>
    <rule box="1413 261 1415 1471"/>
  </page>
</issue>
