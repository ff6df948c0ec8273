<?xml version="1.0" encoding="UTF-8"?>
<issue format="1" lang="eng" publication="Fernley Vale Weekly" labels="synthetic" text="corrected">
  <article id="a1" blocks="p1b5 p1b6 p1b7 p1b10 p1b11 p1b12 p1b13 p1b14 p1b8 p1b9 p4b4 p4b5 p4b6 p4b7 p4b8 p4b9">
    <title>Trains to return to the valley</title>
    <subtitle>TRANSPORT</subtitle>
    <subtitle>The branch line will reopen with three stations and an hourly service</subtitle>
    <byline>By Our Transport Reporter</byline>
    <p>Passenger trains will run through the valley again within three years, under a plan approved by the county on Tuesday. The branch line has carried nothing but walkers and sheep since the last quarry closed.</p>
    <p>Stations will be built at Fernley, Stone Cross and Upper Mill. A train will leave each hour from six in the morning, and will reach the main line in nineteen minutes. The bus takes nearly an hour.</p>
    <p>Campaigners have pressed for the railway for two decades. Their survey found that four households in five would use the trains at least once a week, and that many young people leave the valley only because they cannot travel to work or college without a car.</p>
    <p>Most of the track bed is sound, but the tunnel at Stone Cross must be drained and lined before any rails can be laid. Engineers who walked through it last month found a foot of water and a colony of bats, which will be given a shelter of their own beside the northern portal.</p>
    <caption>The old line follows the foot of the ridge for most of its twelve miles.</caption>
    <crosshead>Walkers keep their path</crosshead>
    <p>The footpath that now follows the line will move to the other bank of the river. The county has promised that the new path will be open before the railway builders close the old one.</p>
    <p>Two farms will need new crossings for their cattle, and the bridge over the mill stream must be rebuilt. Work on the line is to begin next spring, and will employ about ninety people.</p>
    <p>Fares have not been settled, though the county says that a return ticket to the main line should cost no more than the bus. Plans of the three stations will be on show at the village hall from Monday.</p>
  </article>
  <article id="a2" blocks="p1b15 p1b16 p1b17 p1b18">
    <title>Church clock strikes again</title>
    <p>The church clock struck noon on Sunday after a silence of eight months. Its wheels had been taken away to be cleaned, and a jackdaw’s nest was removed from behind the dial.</p>
    <p>Neighbours who had complained of the bell for years told the vicar that they had slept badly without it. It will now be wound every Friday.</p>
  </article>
  <article id="a3" blocks="p2b4 p2b8 p2b9 p2b10 p2b11 p2b12 p2b5 p2b6 p2b7">
    <title>Otters are back on the river</title>
    <byline>By Our Nature Writer</byline>
    <p>Otters have bred on the river for the first time in fifty years. A camera left beside the weir has recorded a mother and two cubs on eleven nights since April.</p>
    <p>Volunteers began to suspect as much last winter, when they found fish scales and webbed footprints on a sandbank. They have kept the exact place to themselves so that the animals are not disturbed.</p>
    <p>The water has grown steadily cleaner since the dye works closed, and farmers have fenced their cattle back from six miles of bank. Trout and eels returned first, and the otters have followed their dinner upstream.</p>
    <p>“An otter is the best certificate that a river can have,” said the warden. “It needs clean water, quiet banks and a great many fish.”</p>
    <p>Anglers have given the news a careful welcome. Their club will net its rearing pond, but says that there are trout enough for everyone.</p>
    <p>Anyone who sees an otter is asked to note the time and place, and to keep dogs on a lead near the weir until the cubs are grown.</p>
    <caption>Tracks have been found as far downstream as the estuary bridge.</caption>
    <caption>“An otter is the best certificate that a river can have”</caption>
  </article>
  <article id="a4" blocks="p2b13 p2b14">
    <title>Dairy takes gold for blue cheese</title>
    <p>A blue cheese made in a converted cart shed has won a gold medal at the national dairy show. The judges tasted three hundred entries and praised its creamy texture.</p>
    <p>The farm milks only thirty cows, and ripens each cheese for twelve weeks in a cellar. Orders have doubled since the prize, and there is now a waiting list until autumn.</p>
  </article>
  <article id="a5" blocks="p3b6 p3b7 p3b8 p3b9 p3b4 p3b5">
    <title>Volunteers buy the old cinema</title>
    <subtitle>Six hundred shareholders raise the price in nine weeks</subtitle>
    <p>The cinema in the High Street now belongs to its audience. A society formed in March has bought the building, which was to have been pulled down for a car park.</p>
    <p>More than six hundred people took shares. The youngest, who is seven, paid in coins and has asked for a seat in the front row.</p>
    <p>The roof is sound, but the screen is torn and the projector was sold long ago. Working parties will meet every Saturday to scrub the foyer and cover the seats.</p>
    <p>The society hopes to show its first film at Christmas. Shareholders will choose it by ballot, and a comedy is thought likely to win.</p>
    <caption>The cinema stands behind these houses in the High Street.</caption>
  </article>
  <article id="a6" blocks="p4b10 p4b11 p4b12 p4b13 p4b14">
    <title>Last pair save the match</title>
    <p>Fernley stay top of the cricket league after their last two batsmen survived eleven overs in failing light on Saturday. Neither scored a run, and both were carried from the field.</p>
    <p>Team Won Lost Pts</p>
    <p>Fernley 4 0 22</p>
    <p>Upper Mill 3 1 17</p>
    <p>Stone Cross 2 3 10</p>
    <p>Quarrymen 0 5 2</p>
    <p>The side travels to Upper Mill next week, where the captain hopes to have his fast bowler back from injury. Play starts at one, and tea will be served in the new pavilion.</p>
  </article>
  <article id="a7" blocks="p4b15 p4b18 p4b16 p4b17">
    <title>Open-air pool to be heated by the sun</title>
    <p>The swimming pool will open on Saturday with sixty solar panels on the roof of its changing rooms. They should keep the water five degrees warmer than last summer, and lengthen the season by a month.</p>
    <p>The panels were paid for by a sponsored swim, in which two hundred people covered the distance to the coast and back. The lifeguards say that the early morning regulars, who like it cold, have already complained.</p>
    <caption>The pool looks south to the ridge, and has the sun all day.</caption>
  </article>
  <advert id="d1" blocks="p2b15 p2b16 p2b17 p2b18"/>
  <advert id="d2" blocks="p3b26 p3b27 p3b28 p3b29"/>
  <page number="1" image="issue.pdf" frame="1" width="1629" height="2016">
    <block id="p1b1" box="151 78 1478 208" type="text" role="furniture">
      <line box="151 78 1478 208" size="90" weight="26.4">Fernley Vale Weekly</line>
    </block>
    <block id="p1b2" box="78 241 184 261" type="text" role="furniture">
      <line box="78 241 184 261" size="18.1" weight="2.3">Issue 276</line>
    </block>
    <block id="p1b3" box="718 241 911 266" type="text" role="furniture">
      <line box="718 241 911 266" size="18.1" weight="2.3">Thursday 21 May</line>
    </block>
    <block id="p1b4" box="1274 241 1551 266" type="text" role="furniture">
      <line box="1274 241 1551 266" size="18.1" weight="2.3">Free to every household</line>
    </block>
    <block id="p1b5" box="78 317 240 337" type="title" role="subtitle">
      <line box="78 317 240 337" size="19.6" weight="4.4">TRANSPORT</line>
    </block>
    <block id="p1b6" box="78 355 1525 464" type="title" role="headline">
      <line box="78 355 1525 464" size="81.1" weight="16.2">Trains to return to the valley</line>
    </block>
    <block id="p1b7" box="78 487 1428 530" type="title" role="subtitle">
      <line box="78 487 1428 530" size="32" weight="4.1">The branch line will reopen with three stations and an hourly service</line>
    </block>
    <block id="p1b8" box="78 551 1551 1197" type="graphic" role="picture"/>
    <block id="p1b9" box="78 1212 880 1238" type="text" role="caption">
      <line box="78 1212 880 1238" size="18.7" weight="2.3">The old line follows the foot of the ridge for most of its twelve miles.</line>
    </block>
    <block id="p1b10" box="78 1277 402 1301" type="text" role="byline">
      <line box="78 1277 402 1301" size="18" weight="4.1">By Our Transport Reporter</line>
    </block>
    <block id="p1b11" box="78 1349 543 1606" type="text" role="body">
      <line box="108 1349 543 1378" size="20.1" weight="2.6">Passenger trains will run</line>
      <line box="78 1387 543 1416" size="20.1" weight="2.6">through the valley again within</line>
      <line box="78 1425 543 1454" size="20.1" weight="2.6">three years, under a plan</line>
      <line box="78 1463 543 1492" size="20.1" weight="2.6">approved by the county on Tues-</line>
      <line box="78 1501 543 1530" size="20.1" weight="2.6">day. The branch line has carried</line>
      <line box="78 1539 543 1568" size="20.1" weight="2.6">nothing but walkers and sheep</line>
      <line box="78 1577 451 1606" size="20.1" weight="2.6">since the last quarry closed.</line>
    </block>
    <block id="p1b12" box="582 1273 1047 1606" type="text" role="body">
      <line box="612 1273 1047 1302" size="20.1" weight="2.6">Stations will be built at Fernley,</line>
      <line box="582 1311 1047 1340" size="20.1" weight="2.6">Stone Cross and Upper Mill. A</line>
      <line box="582 1349 1047 1371" size="20.1" weight="2.6">train will leave each hour from six</line>
      <line box="582 1387 1047 1416" size="20.1" weight="2.6">in the morning, and will reach the</line>
      <line box="582 1425 1047 1447" size="20.1" weight="2.6">main line in nineteen minutes.</line>
      <line box="582 1463 979 1492" size="20.1" weight="2.6">The bus takes nearly an hour.</line>
      <line box="612 1501 1047 1530" size="20.1" weight="2.6">Campaigners have pressed for</line>
      <line box="582 1539 1047 1568" size="20.1" weight="2.6">the railway for two decades. Their</line>
      <line box="582 1577 1047 1606" size="20.1" weight="2.6">survey found that four households</line>
    </block>
    <block id="p1b13" box="1086 1273 1551 1568" type="text" role="body">
      <line box="1086 1273 1551 1295" size="20.1" weight="2.6">in five would use the trains at least</line>
      <line box="1086 1311 1551 1340" size="20.1" weight="2.6">once a week, and that many young</line>
      <line box="1086 1349 1551 1378" size="20.1" weight="2.6">people leave the valley only be-</line>
      <line box="1086 1387 1551 1416" size="20.1" weight="2.6">cause they cannot travel to work</line>
      <line box="1086 1425 1408 1454" size="20.1" weight="2.6">or college without a car.</line>
      <line box="1116 1463 1551 1492" size="20.1" weight="2.6">Most of the track bed is sound,</line>
      <line box="1086 1501 1551 1523" size="20.1" weight="2.6">but the tunnel at Stone Cross must</line>
      <line box="1086 1539 1551 1568" size="20.1" weight="2.6">be drained and lined before any</line>
    </block>
    <block id="p1b14" box="1319 1608 1551 1633" type="text" role="jump">
      <line box="1319 1608 1551 1633" size="18.1" weight="2.1">Continued on page 4</line>
    </block>
    <block id="p1b15" box="78 1698 936 1767" type="title" role="headline">
      <line box="78 1698 936 1767" size="51.2" weight="10.2">Church clock strikes again</line>
    </block>
    <block id="p1b16" box="78 1785 543 1928" type="text" role="body">
      <line box="108 1785 543 1807" size="20.1" weight="2.6">The church clock struck noon</line>
      <line box="78 1823 543 1852" size="20.1" weight="2.6">on Sunday after a silence of eight</line>
      <line box="78 1861 543 1883" size="20.1" weight="2.6">months. Its wheels had been taken</line>
      <line box="78 1899 543 1928" size="20.1" weight="2.6">away to be cleaned, and a</line>
    </block>
    <block id="p1b17" box="582 1785 1047 1928" type="text" role="body">
      <line box="582 1785 1047 1814" size="20.1" weight="2.6">jackdaw’s nest was removed from</line>
      <line box="582 1823 793 1845" size="20.1" weight="2.6">behind the dial.</line>
      <line box="612 1861 973 1890" size="20.1" weight="2.6">Neighbours who had</line>
      <line box="582 1899 1047 1928" size="20.1" weight="2.6">complained of the bell for years</line>
    </block>
    <block id="p1b18" box="1086 1785 1551 1890" type="text" role="body">
      <line box="1086 1785 1551 1814" size="20.1" weight="2.6">told the vicar that they had slept</line>
      <line box="1086 1823 1551 1852" size="20.1" weight="2.6">badly without it. It will now be</line>
      <line box="1086 1861 1361 1890" size="20.1" weight="2.6">wound every Friday.</line>
    </block>
    <rule box="78 226 1551 228"/>
    <rule box="78 279 1551 285"/>
    <rule box="78 1668 1551 1670"/>
  </page>
  <page number="2" image="issue.pdf" frame="2" width="1629" height="2016">
    <block id="p2b1" box="78 78 92 98" type="text" role="furniture">
      <line box="78 78 92 98" size="18.1" weight="2.3">2</line>
    </block>
    <block id="p2b2" box="700 78 929 103" type="text" role="furniture">
      <line box="700 78 929 103" size="18.1" weight="2.3">Fernley Vale Weekly</line>
    </block>
    <block id="p2b3" box="1358 78 1551 103" type="text" role="furniture">
      <line box="1358 78 1551 103" size="18.1" weight="2.3">Thursday 21 May</line>
    </block>
    <block id="p2b4" box="78 153 1326 230" type="title" role="headline">
      <line box="78 153 1326 230" size="72.5" weight="14.5">Otters are back on the river</line>
    </block>
    <block id="p2b5" box="582 271 1551 841" type="graphic" role="picture"/>
    <block id="p2b6" box="582 856 1353 882" type="text" role="caption">
      <line box="582 856 1353 882" size="18.7" weight="2.3">Tracks have been found as far downstream as the estuary bridge.</line>
    </block>
    <block id="p2b7" box="78 608 429 736" type="text" role="caption">
      <line box="78 608 345 638" size="28.8" weight="3.7">“An otter is the</line>
      <line box="78 657 429 687" size="28.8" weight="3.7">best certificate that</line>
      <line box="78 705 376 736" size="28.8" weight="3.7">a river can have”</line>
    </block>
    <block id="p2b8" box="78 275 332 299" type="text" role="byline">
      <line box="78 275 332 299" size="18" weight="4.1">By Our Nature Writer</line>
    </block>
    <block id="p2b9" box="78 347 543 566" type="text" role="body">
      <line box="78 347 543 369" size="20.1" weight="2.6">Otters have bred on the</line>
      <line box="187 385 543 407" size="20.1" weight="2.6">river for the first time in</line>
      <line box="187 423 543 452" size="20.1" weight="2.6">fifty years. A camera left</line>
      <line box="78 461 543 483" size="20.1" weight="2.6">beside the weir has recorded a</line>
      <line box="78 499 543 521" size="20.1" weight="2.6">mother and two cubs on eleven</line>
      <line box="78 537 322 566" size="20.1" weight="2.6">nights since April.</line>
    </block>
    <block id="p2b10" box="78 803 543 1243" type="text" role="body">
      <line box="108 803 543 832" size="20.1" weight="2.6">Volunteers began to suspect as</line>
      <line box="78 841 543 870" size="20.1" weight="2.6">much last winter, when they</line>
      <line box="78 879 543 901" size="20.1" weight="2.6">found fish scales and webbed</line>
      <line box="78 917 543 946" size="20.1" weight="2.6">footprints on a sandbank. They</line>
      <line box="78 955 543 984" size="20.1" weight="2.6">have kept the exact place to them-</line>
      <line box="78 993 543 1015" size="20.1" weight="2.6">selves so that the animals are not</line>
      <line box="78 1031 216 1053" size="20.1" weight="2.6">disturbed.</line>
      <line box="108 1069 543 1098" size="20.1" weight="2.6">The water has grown steadily</line>
      <line box="78 1107 543 1136" size="20.1" weight="2.6">cleaner since the dye works</line>
      <line box="78 1145 543 1174" size="20.1" weight="2.6">closed, and farmers have fenced</line>
      <line box="78 1183 543 1205" size="20.1" weight="2.6">their cattle back from six miles of</line>
      <line box="78 1221 543 1243" size="20.1" weight="2.6">bank. Trout and eels returned</line>
    </block>
    <block id="p2b11" box="582 917 1047 1243" type="text" role="body">
      <line box="582 917 1047 946" size="20.1" weight="2.6">first, and the otters have followed</line>
      <line box="582 955 888 984" size="20.1" weight="2.6">their dinner upstream.</line>
      <line box="612 993 1047 1015" size="20.1" weight="2.6">“An otter is the best certificate</line>
      <line box="582 1031 1047 1060" size="20.1" weight="2.6">that a river can have,” said the</line>
      <line box="582 1069 1047 1098" size="20.1" weight="2.6">warden. “It needs clean water,</line>
      <line box="582 1107 1047 1136" size="20.1" weight="2.6">quiet banks and a great many</line>
      <line box="582 1145 654 1167" size="20.1" weight="2.6">fish.”</line>
      <line box="612 1183 1047 1212" size="20.1" weight="2.6">Anglers have given the news a</line>
      <line box="582 1221 1047 1243" size="20.1" weight="2.6">careful welcome. Their club will</line>
    </block>
    <block id="p2b12" box="1086 917 1551 1174" type="text" role="body">
      <line box="1086 917 1551 946" size="20.1" weight="2.6">net its rearing pond, but says that</line>
      <line box="1086 955 1551 984" size="20.1" weight="2.6">there are trout enough for</line>
      <line box="1086 993 1219 1022" size="20.1" weight="2.6">everyone.</line>
      <line box="1116 1031 1551 1060" size="20.1" weight="2.6">Anyone who sees an otter is</line>
      <line box="1086 1069 1551 1098" size="20.1" weight="2.6">asked to note the time and place,</line>
      <line box="1086 1107 1551 1136" size="20.1" weight="2.6">and to keep dogs on a lead near</line>
      <line box="1086 1145 1538 1174" size="20.1" weight="2.6">the weir until the cubs are grown.</line>
    </block>
    <block id="p2b13" box="78 1311 469 1410" type="title" role="headline">
      <line box="78 1311 469 1362" size="38.4" weight="7.7">Dairy takes gold</line>
      <line box="78 1369 452 1410" size="38.4" weight="7.7">for blue cheese</line>
    </block>
    <block id="p2b14" box="78 1436 543 1845" type="text" role="body">
      <line box="108 1436 543 1458" size="20.1" weight="2.6">A blue cheese made in a con-</line>
      <line box="78 1474 543 1503" size="20.1" weight="2.6">verted cart shed has won a gold</line>
      <line box="78 1512 543 1541" size="20.1" weight="2.6">medal at the national dairy show.</line>
      <line box="78 1550 543 1579" size="20.1" weight="2.6">The judges tasted three hundred</line>
      <line box="78 1588 543 1617" size="20.1" weight="2.6">entries and praised its creamy tex-</line>
      <line box="78 1626 142 1648" size="20.1" weight="2.6">ture.</line>
      <line box="108 1664 543 1693" size="20.1" weight="2.6">The farm milks only thirty cows,</line>
      <line box="78 1702 543 1731" size="20.1" weight="2.6">and ripens each cheese for twelve</line>
      <line box="78 1740 543 1762" size="20.1" weight="2.6">weeks in a cellar. Orders have</line>
      <line box="78 1778 543 1807" size="20.1" weight="2.6">doubled since the prize, and there</line>
      <line box="78 1816 532 1845" size="20.1" weight="2.6">is now a waiting list until autumn.</line>
    </block>
    <block id="p2b15" box="655 1401 1478 1486" type="graphic" role="advert">
      <line box="655 1401 1478 1486" size="62.4" weight="13.3">Upper Mill Nursery</line>
    </block>
    <block id="p2b16" box="757 1568 1376 1614" type="graphic" role="advert">
      <line box="757 1568 1376 1614" size="33.3" weight="3.9">Bedding plants are ready now</line>
    </block>
    <block id="p2b17" box="880 1696 1253 1736" type="graphic" role="advert">
      <line box="880 1696 1253 1736" size="29.2" weight="6.6">Three trays for £10</line>
    </block>
    <block id="p2b18" box="843 1818 1290 1845" type="graphic" role="advert">
      <line box="843 1818 1290 1845" size="19.2" weight="2.4">Open every day from nine until dusk.</line>
    </block>
    <rule box="78 116 1551 120"/>
    <rule box="78 584 543 588"/>
    <rule box="78 759 543 761"/>
    <rule box="78 1281 1551 1283"/>
    <rule box="582 1311 1551 1315"/>
    <rule box="582 1311 586 1938"/>
    <rule box="1547 1311 1551 1938"/>
    <rule box="582 1934 1551 1938"/>
  </page>
  <page number="3" image="issue.pdf" frame="3" width="1629" height="2016">
    <block id="p3b1" box="78 78 271 103" type="text" role="furniture">
      <line box="78 78 271 103" size="18.1" weight="2.3">Thursday 21 May</line>
    </block>
    <block id="p3b2" box="700 78 929 103" type="text" role="furniture">
      <line box="700 78 929 103" size="18.1" weight="2.3">Fernley Vale Weekly</line>
    </block>
    <block id="p3b3" box="1537 78 1551 98" type="text" role="furniture">
      <line box="1537 78 1551 98" size="18.1" weight="2.3">3</line>
    </block>
    <block id="p3b4" box="78 153 1047 761" type="graphic" role="picture"/>
    <block id="p3b5" box="78 776 772 802" type="text" role="caption">
      <line box="78 776 772 802" size="18.7" weight="2.3">The cinema stands behind these houses in the High Street.</line>
    </block>
    <block id="p3b6" box="78 837 1047 905" type="title" role="headline">
      <line box="78 837 1047 905" size="50.5" weight="10.1">Volunteers buy the old cinema</line>
    </block>
    <block id="p3b7" box="78 923 857 954" type="title" role="subtitle">
      <line box="78 923 857 954" size="23" weight="2.9">Six hundred shareholders raise the price in nine weeks</line>
    </block>
    <block id="p3b8" box="78 975 543 1339" type="text" role="body">
      <line box="108 975 543 1004" size="20.1" weight="2.6">The cinema in the High Street</line>
      <line box="78 1013 543 1042" size="20.1" weight="2.6">now belongs to its audience. A</line>
      <line box="78 1051 543 1080" size="20.1" weight="2.6">society formed in March has</line>
      <line box="78 1089 543 1118" size="20.1" weight="2.6">bought the building, which was to</line>
      <line box="78 1127 543 1156" size="20.1" weight="2.6">have been pulled down for a car</line>
      <line box="78 1165 149 1194" size="20.1" weight="2.6">park.</line>
      <line box="108 1203 543 1232" size="20.1" weight="2.6">More than six hundred people</line>
      <line box="78 1241 543 1270" size="20.1" weight="2.6">took shares. The youngest, who is</line>
      <line box="78 1279 543 1308" size="20.1" weight="2.6">seven, paid in coins and has asked</line>
      <line box="78 1317 427 1339" size="20.1" weight="2.6">for a seat in the front row.</line>
    </block>
    <block id="p3b9" box="582 975 1047 1308" type="text" role="body">
      <line box="612 975 1047 1004" size="20.1" weight="2.6">The roof is sound, but the</line>
      <line box="582 1013 1047 1042" size="20.1" weight="2.6">screen is torn and the projector</line>
      <line box="582 1051 1047 1080" size="20.1" weight="2.6">was sold long ago. Working parties</line>
      <line box="582 1089 1047 1118" size="20.1" weight="2.6">will meet every Saturday to scrub</line>
      <line box="582 1127 974 1156" size="20.1" weight="2.6">the foyer and cover the seats.</line>
      <line box="612 1165 1047 1194" size="20.1" weight="2.6">The society hopes to show its</line>
      <line box="582 1203 1047 1225" size="20.1" weight="2.6">first film at Christmas. Sharehol-</line>
      <line box="582 1241 1047 1270" size="20.1" weight="2.6">ders will choose it by ballot, and a</line>
      <line box="582 1279 1009 1308" size="20.1" weight="2.6">comedy is thought likely to win.</line>
    </block>
    <block id="p3b10" box="1086 154 1212 174" type="graphic" role="advert">
      <line box="1086 154 1212 174" size="19.6" weight="4.4">FOR SALE</line>
    </block>
    <block id="p3b11" box="1086 192 1551 251" type="graphic" role="advert">
      <line box="1086 192 1551 218" size="18.1" weight="2.3">PIANO, upright, recently tuned. Free</line>
      <line box="1086 224 1510 251" size="18.1" weight="2.3">to anyone who can move it. Box 12.</line>
    </block>
    <block id="p3b12" box="1086 275 1551 334" type="graphic" role="advert">
      <line box="1086 275 1551 301" size="18.1" weight="2.3">LOGS, seasoned ash and oak, £60 a</line>
      <line box="1086 307 1367 334" size="18.1" weight="2.3">load, delivered. Box 31.</line>
    </block>
    <block id="p3b13" box="1086 358 1551 410" type="graphic" role="advert">
      <line box="1086 358 1551 384" size="18.1" weight="2.3">CANOE for two, with paddles. Used</line>
      <line box="1086 390 1461 410" size="18.1" weight="2.3">once. £140 or near offer. Box 8.</line>
    </block>
    <block id="p3b14" box="1086 441 1551 493" type="graphic" role="advert">
      <line box="1086 441 1551 467" size="18.1" weight="2.3">HENS, six brown pullets, laying well.</line>
      <line box="1086 473 1279 493" size="18.1" weight="2.3">£9 each. Box 19.</line>
    </block>
    <block id="p3b15" box="1086 525 1200 545" type="graphic" role="advert">
      <line box="1086 525 1200 545" size="19.6" weight="4.4">WANTED</line>
    </block>
    <block id="p3b16" box="1086 563 1551 622" type="graphic" role="advert">
      <line box="1086 563 1551 589" size="18.1" weight="2.3">GARDENER for two mornings a week.</line>
      <line box="1086 595 1463 622" size="18.1" weight="2.3">Tools and tea provided. Box 22.</line>
    </block>
    <block id="p3b17" box="1086 646 1551 705" type="graphic" role="advert">
      <line box="1086 646 1551 672" size="18.1" weight="2.3">ROOM near the school for a teacher,</line>
      <line box="1086 678 1372 705" size="18.1" weight="2.3">from September. Box 5.</line>
    </block>
    <block id="p3b18" box="1086 729 1551 781" type="graphic" role="advert">
      <line box="1086 729 1551 755" size="18.1" weight="2.3">BOOKS and jigsaws for the summer</line>
      <line box="1086 761 1409 781" size="18.1" weight="2.3">fair. We will collect. Box 2.</line>
    </block>
    <block id="p3b19" box="1086 812 1551 864" type="graphic" role="advert">
      <line box="1086 812 1551 832" size="18.1" weight="2.3">DRUMMER for a dance band. Must</line>
      <line box="1086 844 1353 864" size="18.1" weight="2.3">have own van. Box 27.</line>
    </block>
    <block id="p3b20" box="1086 896 1319 916" type="graphic" role="advert">
      <line box="1086 896 1319 916" size="19.6" weight="4.4">LOST AND FOUND</line>
    </block>
    <block id="p3b21" box="1086 934 1551 986" type="graphic" role="advert">
      <line box="1086 934 1551 960" size="18.1" weight="2.3">LOST, a grey cat with one white foot,</line>
      <line box="1086 966 1455 986" size="18.1" weight="2.3">near the weir. Reward. Box 14.</line>
    </block>
    <block id="p3b22" box="1086 1017 1551 1076" type="graphic" role="advert">
      <line box="1086 1017 1551 1043" size="18.1" weight="2.3">FOUND on the bus, a trombone.</line>
      <line box="1086 1049 1456 1076" size="18.1" weight="2.3">Owner may apply at the depot.</line>
    </block>
    <block id="p3b23" box="1086 1101 1214 1121" type="graphic" role="advert">
      <line box="1086 1101 1214 1121" size="19.6" weight="4.4">SERVICES</line>
    </block>
    <block id="p3b24" box="1086 1139 1551 1191" type="graphic" role="advert">
      <line box="1086 1139 1551 1165" size="18.1" weight="2.3">CHIMNEYS swept and gutters cleared,</line>
      <line box="1086 1171 1347 1191" size="18.1" weight="2.3">with no mess. Box 33.</line>
    </block>
    <block id="p3b25" box="1086 1222 1551 1274" type="graphic" role="advert">
      <line box="1086 1222 1551 1248" size="18.1" weight="2.3">FRENCH lessons for all ages, at your</line>
      <line box="1086 1254 1359 1274" size="18.1" weight="2.3">home or mine. Box 16.</line>
    </block>
    <block id="p3b26" box="568 1462 1061 1552" type="graphic" role="advert" reversed="true">
      <line box="568 1462 1061 1552" size="90.1" weight="13.3">VALE CYCLES</line>
    </block>
    <block id="p3b27" box="379 1614 1250 1668" type="graphic" role="advert" reversed="true">
      <line box="379 1614 1250 1668" size="38.4" weight="4.5">Every hill is shorter on a good bicycle</line>
    </block>
    <block id="p3b28" box="546 1706 1083 1819" type="graphic" role="advert" reversed="true">
      <line box="607 1706 1022 1752" size="33.7" weight="7.6">Spring service £25</line>
      <line box="546 1774 1083 1819" size="33.7" weight="7.6">Hire by the day or week</line>
    </block>
    <block id="p3b29" box="477 1857 1152 1888" type="graphic" role="advert" reversed="true">
      <line box="477 1857 1152 1888" size="22.1" weight="2.8">The Old Forge, Stone Cross. Closed on Mondays.</line>
    </block>
    <rule box="78 116 1551 120"/>
    <rule box="1086 260 1551 262"/>
    <rule box="1086 343 1551 345"/>
    <rule box="1086 426 1551 428"/>
    <rule box="1086 509 1551 511"/>
    <rule box="1086 631 1551 633"/>
    <rule box="1086 714 1551 716"/>
    <rule box="1086 797 1551 799"/>
    <rule box="1086 880 1551 882"/>
    <rule box="1086 1002 1551 1004"/>
    <rule box="1086 1085 1551 1087"/>
    <rule box="1086 1207 1551 1209"/>
    <rule box="1086 1290 1551 1292"/>
    <rule box="1066 153 1068 1395"/>
  </page>
  <page number="4" image="issue.pdf" frame="4" width="1629" height="2016">
    <block id="p4b1" box="78 78 92 98" type="text" role="furniture">
      <line box="78 78 92 98" size="18.1" weight="2.3">4</line>
    </block>
    <block id="p4b2" box="700 78 929 103" type="text" role="furniture">
      <line box="700 78 929 103" size="18.1" weight="2.3">Fernley Vale Weekly</line>
    </block>
    <block id="p4b3" box="1358 78 1551 103" type="text" role="furniture">
      <line box="1358 78 1551 103" size="18.1" weight="2.3">Thursday 21 May</line>
    </block>
    <block id="p4b4" box="78 153 836 227" type="title" role="headline">
      <line box="78 153 836 227" size="55.5" weight="11.1">Valley trains to return</line>
    </block>
    <block id="p4b5" box="78 245 335 270" type="text" role="jump">
      <line box="78 245 335 270" size="18.1" weight="2.1">Continued from page 1</line>
    </block>
    <block id="p4b6" box="78 321 543 540" type="text" role="body">
      <line box="78 321 543 350" size="20.1" weight="2.6">rails can be laid. Engineers who</line>
      <line box="78 359 543 388" size="20.1" weight="2.6">walked through it last month</line>
      <line box="78 397 543 426" size="20.1" weight="2.6">found a foot of water and a colony</line>
      <line box="78 435 543 464" size="20.1" weight="2.6">of bats, which will be given a shel-</line>
      <line box="78 473 543 495" size="20.1" weight="2.6">ter of their own beside the</line>
      <line box="78 511 296 540" size="20.1" weight="2.6">northern portal.</line>
    </block>
    <block id="p4b7" box="582 268 912 296" type="text" role="crosshead">
      <line box="582 268 912 296" size="20.5" weight="4.6">Walkers keep their path</line>
    </block>
    <block id="p4b8" box="582 321 1047 654" type="text" role="body">
      <line box="612 321 1047 350" size="20.1" weight="2.6">The footpath that now follows</line>
      <line box="582 359 1047 381" size="20.1" weight="2.6">the line will move to the other</line>
      <line box="582 397 1047 426" size="20.1" weight="2.6">bank of the river. The county has</line>
      <line box="582 435 1047 464" size="20.1" weight="2.6">promised that the new path will be</line>
      <line box="582 473 1047 502" size="20.1" weight="2.6">open before the railway builders</line>
      <line box="582 511 816 533" size="20.1" weight="2.6">close the old one.</line>
      <line box="612 549 1047 571" size="20.1" weight="2.6">Two farms will need new cros-</line>
      <line box="582 587 1047 616" size="20.1" weight="2.6">sings for their cattle, and the</line>
      <line box="582 625 1047 654" size="20.1" weight="2.6">bridge over the mill stream must</line>
    </block>
    <block id="p4b9" box="1086 245 1551 616" type="text" role="body">
      <line box="1086 245 1551 267" size="20.1" weight="2.6">be rebuilt. Work on the line is to</line>
      <line box="1086 283 1551 312" size="20.1" weight="2.6">begin next spring, and will employ</line>
      <line box="1086 321 1362 350" size="20.1" weight="2.6">about ninety people.</line>
      <line box="1116 359 1551 388" size="20.1" weight="2.6">Fares have not been settled,</line>
      <line box="1086 397 1551 426" size="20.1" weight="2.6">though the county says that a re-</line>
      <line box="1086 435 1551 457" size="20.1" weight="2.6">turn ticket to the main line should</line>
      <line box="1086 473 1551 495" size="20.1" weight="2.6">cost no more than the bus. Plans</line>
      <line box="1086 511 1551 533" size="20.1" weight="2.6">of the three stations will be on</line>
      <line box="1086 549 1551 578" size="20.1" weight="2.6">show at the village hall from Mon-</line>
      <line box="1086 587 1143 616" size="20.1" weight="2.6">day.</line>
    </block>
    <block id="p4b10" box="78 717 1400 831" type="title" role="headline">
      <line box="78 717 1400 831" size="85.3" weight="17">Last pair save the match</line>
    </block>
    <block id="p4b11" box="78 854 543 1066" type="text" role="body">
      <line box="108 854 543 883" size="20.1" weight="2.6">Fernley stay top of the cricket</line>
      <line box="78 892 543 921" size="20.1" weight="2.6">league after their last two batsmen</line>
      <line box="78 930 543 959" size="20.1" weight="2.6">survived eleven overs in failing</line>
      <line box="78 968 543 997" size="20.1" weight="2.6">light on Saturday. Neither scored a</line>
      <line box="78 1006 543 1035" size="20.1" weight="2.6">run, and both were carried from</line>
      <line box="78 1044 198 1066" size="20.1" weight="2.6">the field.</line>
    </block>
    <block id="p4b12" box="582 877 1047 1054" type="graphic" role="table">
      <line box="582 877 1047 896" size="17.6" weight="4">Team Won Lost Pts</line>
      <line box="582 915 1047 940" size="17.7" weight="2.2">Fernley 4 0 22</line>
      <line box="582 953 1047 978" size="17.7" weight="2.2">Upper Mill 3 1 17</line>
      <line box="582 991 1047 1010" size="17.7" weight="2.2">Stone Cross 2 3 10</line>
      <line box="582 1029 1047 1054" size="17.7" weight="2.2">Quarrymen 0 5 2</line>
    </block>
    <block id="p4b13" box="582 1082 1047 1149" type="text" role="body">
      <line box="612 1082 1047 1111" size="20.1" weight="2.6">The side travels to Upper Mill</line>
      <line box="582 1120 1047 1149" size="20.1" weight="2.6">next week, where the captain</line>
    </block>
    <block id="p4b14" box="1086 854 1551 997" type="text" role="body">
      <line box="1086 854 1551 883" size="20.1" weight="2.6">hopes to have his fast bowler back</line>
      <line box="1086 892 1551 921" size="20.1" weight="2.6">from injury. Play starts at one, and</line>
      <line box="1086 930 1551 952" size="20.1" weight="2.6">tea will be served in the new</line>
      <line box="1086 968 1204 997" size="20.1" weight="2.6">pavilion.</line>
    </block>
    <block id="p4b15" box="78 1218 1290 1287" type="title" role="headline">
      <line box="78 1218 1290 1287" size="51.2" weight="10.2">Open-air pool to be heated by the sun</line>
    </block>
    <block id="p4b16" box="582 1305 1551 1913" type="graphic" role="picture"/>
    <block id="p4b17" box="582 1928 1264 1954" type="text" role="caption">
      <line box="582 1928 1264 1954" size="18.7" weight="2.3">The pool looks south to the ridge, and has the sun all day.</line>
    </block>
    <block id="p4b18" box="78 1305 543 1828" type="text" role="body">
      <line box="108 1305 543 1334" size="20.1" weight="2.6">The swimming pool will open</line>
      <line box="78 1343 543 1372" size="20.1" weight="2.6">on Saturday with sixty solar panels</line>
      <line box="78 1381 543 1410" size="20.1" weight="2.6">on the roof of its changing rooms.</line>
      <line box="78 1419 543 1448" size="20.1" weight="2.6">They should keep the water five</line>
      <line box="78 1457 543 1486" size="20.1" weight="2.6">degrees warmer than last sum-</line>
      <line box="78 1495 543 1524" size="20.1" weight="2.6">mer, and lengthen the season by a</line>
      <line box="78 1533 176 1555" size="20.1" weight="2.6">month.</line>
      <line box="108 1571 543 1600" size="20.1" weight="2.6">The panels were paid for by a</line>
      <line box="78 1609 543 1638" size="20.1" weight="2.6">sponsored swim, in which two</line>
      <line box="78 1647 543 1676" size="20.1" weight="2.6">hundred people covered the dis-</line>
      <line box="78 1685 543 1707" size="20.1" weight="2.6">tance to the coast and back. The</line>
      <line box="78 1723 543 1752" size="20.1" weight="2.6">lifeguards say that the early morn-</line>
      <line box="78 1761 543 1790" size="20.1" weight="2.6">ing regulars, who like it cold, have</line>
      <line box="78 1799 353 1828" size="20.1" weight="2.6">already complained.</line>
    </block>
    <rule box="78 116 1551 120"/>
    <rule box="78 687 1551 689"/>
    <rule box="582 866 1047 868"/>
    <rule box="582 1058 1047 1060"/>
    <rule box="78 1188 1551 1190"/>
  </page>
</issue>
