<?xml version="1.0" encoding="UTF-8"?>
<issue format="1" lang="eng" publication="THE ALDERFIELD ADVERTISER" labels="synthetic" text="corrected">
  <article id="a1" blocks="p1b5 p1b6 p1b7 p1b8 p1b9 p1b10">
    <title>THE RIVER IN FLOOD</title>
    <subtitle>Low Meadows Under Water</subtitle>
    <subtitle>Mill Stopped and Cattle Rescued by Boat</subtitle>
    <p>After three days of continuous rain the river rose on Tuesday night to a height which the oldest inhabitant does not remember. By daybreak the low meadows were a single sheet of water, and the road to the station could be traced only by the tops of the hedges.</p>
    <p>At the corn mill the water entered the lower floor shortly before midnight. The miller and his men laboured until morning to carry the sacks upstairs, and succeeded in saving all but a dozen. The wheel has suffered some injury from floating timber, and the mill is not expected to grind again for a fortnight.</p>
    <crosshead>CATTLE ON AN ISLAND</crosshead>
    <p>Seventeen head of cattle were discovered on Wednesday upon a patch of rising ground, entirely surrounded by the flood. A coal barge was borrowed from the wharf, and the animals, after much persuasion, were brought off in three journeys without the loss of one.</p>
    <p>The water began to fall yesterday afternoon, and has left a great quantity of mud in the cottages of Tanners Row. A subscription has been opened for the families, and blankets will be thankfully received at the vestry.</p>
  </article>
  <article id="a2" blocks="p1b11 p1b12 p1b13">
    <title>LIGHTING THE STREETS</title>
    <p>The Town Council met on Monday evening to consider the report of the lighting committee, which recommends that thirty additional gas lamps be erected before the winter.</p>
    <p>Several members objected to the expense, and one observed that the moon had always been thought sufficient. The chairman replied that the moon could not be depended upon in November, and that two ratepayers had lately walked into the horse pond.</p>
    <p>After a long discussion it was resolved to order twenty lamps at once, and to leave the remainder until the spring. The gas company undertakes to lay the pipes at its own charge.</p>
  </article>
  <article id="a3" blocks="p1b14">
    <p>A vegetable marrow weighing fortytwo pounds is on view this week in the window of the seed merchant. It was grown by a porter at the railway station, who declines to say upon what it was fed.</p>
  </article>
  <article id="a4" blocks="p1b15 p1b16 p1b17 p1b18">
    <title>THE CORN MARKET</title>
    <p>There was a thin attendance of farmers on Wednesday, owing to the state of the roads. Dry samples of wheat met a ready sale, but barley was neglected. Prices in shillings a quarter:</p>
    <p>Grain Lowest Highest</p>
    <p>Wheat 31 36</p>
    <p>Barley 24 29</p>
    <p>Oats 17 21</p>
    <p>Beans 30 33</p>
    <p>Dealers look for firmer prices when the threshing is resumed.</p>
  </article>
  <article id="a5" blocks="p1b19 p1b20 p1b21">
    <title>CHORAL SOCIETY</title>
    <p>The first concert of the season was given in the Assembly Room on Saturday, before a large and attentive audience. The choir, which now numbers sixty voices, sang with much spirit, and the tenors are greatly improved since last year.</p>
    <p>The second part of the programme was interrupted by a cat, which had gone to sleep inside the piano. Order being restored, the final chorus was loudly applauded and had to be repeated.</p>
  </article>
  <article id="a6" blocks="p1b22 p1b23">
    <title>DESCENT OF A BALLOON</title>
    <p>Considerable alarm was caused on Thursday by a large balloon, which passed low over the church and came down in a field of turnips. The aeronaut, who had set out that morning with the intention of crossing the sea, was unhurt.</p>
    <p>He asked in French where he might be, and was much cast down to be answered in English. The balloon was folded by the labourers and conveyed to the station in a hay waggon. The farmer claims five shillings for the turnips.</p>
  </article>
  <article id="a7" blocks="p1b36 p1b37 p1b38 p1b39 p1b40">
    <title>THE KEEPER OF THE NORTH LIGHT</title>
    <subtitle>Chapter IV. A Boat Without Oars</subtitle>
    <p>It wanted an hour of dawn when the keeper, going out upon the gallery to clear the salt from the glass, perceived something dark lying against the rocks below. He took his lantern and descended the hundred steps more quickly than was prudent.</p>
    <p>It was a boat, newly painted and perfectly dry. There were no oars in her, nor any name upon the stern; but on the seat, neatly folded, lay the very coat which he had lost on the mainland seven years before.</p>
    <p>He stood for a long while with the tide washing about his boots. Then he put his hand into the pocket of the coat, and drew out a key that was still warm. Far above him, for the first time since it was built, the great lamp trembled, sank and went out.</p>
  </article>
  <advert id="d1" blocks="p1b32 p1b33 p1b34 p1b35"/>
  <page number="1" image="columns.png" width="1485" height="2138" angle="0.6">
    <block id="p1b1" box="109 64 1396 138" type="text" role="furniture">
      <line box="109 64 1396 138" size="60.3" weight="12.8">THE ALDERFIELD ADVERTISER</line>
    </block>
    <block id="p1b2" box="77 172 277 196" type="text" role="furniture">
      <line box="77 172 277 196" size="16" weight="2">Vol. XXXI. No. 1,604</line>
    </block>
    <block id="p1b3" box="663 178 840 202" type="text" role="furniture">
      <line box="663 178 840 202" size="16" weight="2">Friday, October 9</line>
    </block>
    <block id="p1b4" box="1316 185 1426 208" type="text" role="furniture">
      <line box="1316 185 1426 208" size="16" weight="2">One Penny</line>
    </block>
    <block id="p1b5" box="101 238 481 268" type="title" role="headline">
      <line box="101 238 481 268" size="26" weight="5.5">THE RIVER IN FLOOD</line>
    </block>
    <block id="p1b6" box="129 301 452 324" type="title" role="subtitle">
      <line box="129 301 452 324" size="18.7" weight="2.4">Low Meadows Under Water</line>
    </block>
    <block id="p1b7" box="143 361 436 423" type="title" role="subtitle">
      <line box="181 361 398 388" size="18.7" weight="4">Mill Stopped and</line>
      <line box="143 395 436 423" size="18.7" weight="4">Cattle Rescued by Boat</line>
    </block>
    <block id="p1b8" box="69 437 504 945" type="text" role="body">
      <line box="100 437 504 465" size="17.3" weight="2.2">After three days of continuous rain</line>
      <line box="74 467 503 495" size="17.3" weight="2.2">the river rose on Tuesday night to a</line>
      <line box="74 497 503 525" size="17.3" weight="2.2">height which the oldest inhabitant</line>
      <line box="73 527 503 555" size="17.3" weight="2.2">does not remember. By daybreak the</line>
      <line box="73 557 502 585" size="17.3" weight="2.2">low meadows were a single sheet of</line>
      <line box="73 587 502 615" size="17.3" weight="2.2">water, and the road to the station</line>
      <line box="72 617 502 645" size="17.3" weight="2.2">could be traced only by the tops of the</line>
      <line box="72 647 156 672" size="17.3" weight="2.2">hedges.</line>
      <line box="98 677 501 699" size="17.3" weight="2.2">At the corn mill the water entered</line>
      <line box="72 707 501 735" size="17.3" weight="2.2">the lower floor shortly before mid-</line>
      <line box="71 737 500 765" size="17.3" weight="2.2">night. The miller and his men laboured</line>
      <line box="71 767 500 795" size="17.3" weight="2.2">until morning to carry the sacks</line>
      <line box="71 797 500 825" size="17.3" weight="2.2">upstairs, and succeeded in saving all</line>
      <line box="70 827 499 849" size="17.3" weight="2.2">but a dozen. The wheel has suffered</line>
      <line box="70 857 499 885" size="17.3" weight="2.2">some injury from floating timber, and</line>
      <line box="70 887 499 915" size="17.3" weight="2.2">the mill is not expected to grind again</line>
      <line box="69 917 231 943" size="17.3" weight="2.2">for a fortnight.</line>
    </block>
    <block id="p1b9" box="141 967 426 988" type="text" role="crosshead">
      <line box="141 967 426 988" size="18.2" weight="3.9">CATTLE ON AN ISLAND</line>
    </block>
    <block id="p1b10" box="64 1007 498 1425" type="text" role="body">
      <line box="94 1007 498 1029" size="17.3" weight="2.2">Seventeen head of cattle were dis-</line>
      <line box="68 1037 497 1065" size="17.3" weight="2.2">covered on Wednesday upon a patch</line>
      <line box="68 1067 497 1095" size="17.3" weight="2.2">of rising ground, entirely surrounded</line>
      <line box="67 1097 497 1125" size="17.3" weight="2.2">by the flood. A coal barge was bor-</line>
      <line box="67 1127 496 1155" size="17.3" weight="2.2">rowed from the wharf, and the</line>
      <line box="67 1157 496 1185" size="17.3" weight="2.2">animals, after much persuasion, were</line>
      <line box="66 1187 496 1215" size="17.3" weight="2.2">brought off in three journeys without</line>
      <line box="66 1217 230 1237" size="17.3" weight="2.2">the loss of one.</line>
      <line box="92 1247 495 1275" size="17.3" weight="2.2">The water began to fall yesterday</line>
      <line box="66 1277 495 1305" size="17.3" weight="2.2">afternoon, and has left a great quantity</line>
      <line box="65 1307 494 1335" size="17.3" weight="2.2">of mud in the cottages of Tanners Row.</line>
      <line box="65 1337 494 1365" size="17.3" weight="2.2">A subscription has been opened for</line>
      <line box="65 1367 494 1395" size="17.3" weight="2.2">the families, and blankets will be</line>
      <line box="64 1397 429 1425" size="17.3" weight="2.2">thankfully received at the vestry.</line>
    </block>
    <block id="p1b11" box="91 1462 466 1489" type="title" role="headline">
      <line box="91 1462 466 1489" size="22.5" weight="4.8">LIGHTING THE STREETS</line>
    </block>
    <block id="p1b12" box="62 1504 492 1646" type="text" role="body">
      <line box="89 1504 492 1532" size="17.3" weight="2.2">The Town Council met on Monday</line>
      <line box="63 1534 492 1562" size="17.3" weight="2.2">evening to consider the report of the</line>
      <line box="63 1564 492 1592" size="17.3" weight="2.2">lighting committee, which recom-</line>
      <line box="62 1594 491 1622" size="17.3" weight="2.2">mends that thirty additional gas lamps</line>
      <line box="62 1624 383 1645" size="17.3" weight="2.2">be erected before the winter.</line>
    </block>
    <block id="p1b13" box="533 242 966 600" type="text" role="body">
      <line box="562 242 966 270" size="17.3" weight="2.2">Several members objected to the ex-</line>
      <line box="536 272 965 300" size="17.3" weight="2.2">pense, and one observed that the</line>
      <line box="536 302 965 330" size="17.3" weight="2.2">moon had always been thought suf-</line>
      <line box="535 332 965 360" size="17.3" weight="2.2">ficient. The chairman replied that the</line>
      <line box="535 362 964 390" size="17.3" weight="2.2">moon could not be depended upon in</line>
      <line box="535 392 964 420" size="17.3" weight="2.2">November, and that two ratepayers</line>
      <line box="535 422 958 450" size="17.3" weight="2.2">had lately walked into the horse pond.</line>
      <line box="560 452 963 480" size="17.3" weight="2.2">After a long discussion it was re-</line>
      <line box="534 482 963 510" size="17.3" weight="2.2">solved to order twenty lamps at once,</line>
      <line box="534 512 963 534" size="17.3" weight="2.2">and to leave the remainder until the</line>
      <line box="533 542 962 570" size="17.3" weight="2.2">spring. The gas company undertakes</line>
      <line box="533 572 902 600" size="17.3" weight="2.2">to lay the pipes at its own charge.</line>
    </block>
    <block id="p1b14" box="531 636 962 808" type="text" role="body">
      <line box="558 636 962 664" size="17.3" weight="2.2">A vegetable marrow weighing forty-</line>
      <line box="532 666 961 694" size="17.3" weight="2.2">two pounds is on view this week in the</line>
      <line box="532 696 961 718" size="17.3" weight="2.2">window of the seed merchant. It was</line>
      <line box="531 726 961 754" size="17.3" weight="2.2">grown by a porter at the railway sta-</line>
      <line box="531 756 960 784" size="17.3" weight="2.2">tion, who declines to say upon what it</line>
      <line box="531 786 621 805" size="17.3" weight="2.2">was fed.</line>
    </block>
    <block id="p1b15" box="592 851 897 878" type="title" role="headline">
      <line box="592 851 897 878" size="22.5" weight="4.8">THE CORN MARKET</line>
    </block>
    <block id="p1b16" box="528 893 959 1041" type="text" role="body">
      <line box="556 893 959 915" size="17.3" weight="2.2">There was a thin attendance of far-</line>
      <line box="529 923 958 951" size="17.3" weight="2.2">mers on Wednesday, owing to the</line>
      <line box="529 953 958 981" size="17.3" weight="2.2">state of the roads. Dry samples of</line>
      <line box="529 983 958 1011" size="17.3" weight="2.2">wheat met a ready sale, but barley was</line>
      <line box="528 1013 956 1041" size="17.3" weight="2.2">neglected. Prices in shillings a quarter:</line>
    </block>
    <block id="p1b17" box="527 1061 957 1201" type="graphic" role="table">
      <line box="528 1061 957 1086" size="15.6" weight="3.3">Grain Lowest Highest</line>
      <line box="528 1091 957 1111" size="15.6" weight="2">Wheat 31 36</line>
      <line box="527 1121 956 1146" size="15.6" weight="2">Barley 24 29</line>
      <line box="527 1151 956 1171" size="15.6" weight="2">Oats 17 21</line>
      <line box="527 1181 956 1201" size="15.6" weight="2">Beans 30 33</line>
    </block>
    <block id="p1b18" box="526 1223 955 1281" type="text" role="body">
      <line box="552 1223 955 1251" size="17.3" weight="2.2">Dealers look for firmer prices when</line>
      <line box="526 1253 807 1280" size="17.3" weight="2.2">the threshing is resumed.</line>
    </block>
    <block id="p1b19" box="604 1319 875 1344" type="title" role="headline">
      <line box="604 1319 875 1344" size="22.5" weight="4.8">CHORAL SOCIETY</line>
    </block>
    <block id="p1b20" box="522 1360 954 1658" type="text" role="body">
      <line box="551 1360 954 1382" size="17.3" weight="2.2">The first concert of the season was</line>
      <line box="524 1390 954 1418" size="17.3" weight="2.2">given in the Assembly Room on Satur-</line>
      <line box="524 1420 953 1448" size="17.3" weight="2.2">day, before a large and attentive</line>
      <line box="524 1450 953 1478" size="17.3" weight="2.2">audience. The choir, which now num-</line>
      <line box="523 1480 953 1508" size="17.3" weight="2.2">bers sixty voices, sang with much</line>
      <line box="523 1510 952 1538" size="17.3" weight="2.2">spirit, and the tenors are greatly</line>
      <line box="523 1540 800 1567" size="17.3" weight="2.2">improved since last year.</line>
      <line box="548 1570 952 1598" size="17.3" weight="2.2">The second part of the programme</line>
      <line box="522 1600 951 1628" size="17.3" weight="2.2">was interrupted by a cat, which had</line>
      <line box="522 1630 951 1658" size="17.3" weight="2.2">gone to sleep inside the piano. Order</line>
    </block>
    <block id="p1b21" box="996 247 1426 335" type="text" role="body">
      <line box="996 247 1426 275" size="17.3" weight="2.2">being restored, the final chorus was</line>
      <line box="996 277 1425 305" size="17.3" weight="2.2">loudly applauded and had to be re-</line>
      <line box="996 307 1077 331" size="17.3" weight="2.2">peated.</line>
    </block>
    <block id="p1b22" box="1019 372 1400 399" type="title" role="headline">
      <line box="1019 372 1400 399" size="22.5" weight="4.8">DESCENT OF A BALLOON</line>
    </block>
    <block id="p1b23" box="991 414 1424 832" type="text" role="body">
      <line box="1021 414 1424 436" size="17.3" weight="2.2">Considerable alarm was caused on</line>
      <line box="994 444 1424 472" size="17.3" weight="2.2">Thursday by a large balloon, which</line>
      <line box="994 474 1423 502" size="17.3" weight="2.2">passed low over the church and came</line>
      <line box="994 504 1423 532" size="17.3" weight="2.2">down in a field of turnips. The</line>
      <line box="993 534 1423 562" size="17.3" weight="2.2">aeronaut, who had set out that morn-</line>
      <line box="993 564 1422 592" size="17.3" weight="2.2">ing with the intention of crossing the</line>
      <line box="993 594 1173 619" size="17.3" weight="2.2">sea, was unhurt.</line>
      <line box="1018 624 1422 652" size="17.3" weight="2.2">He asked in French where he might</line>
      <line box="992 654 1421 682" size="17.3" weight="2.2">be, and was much cast down to be</line>
      <line box="992 684 1421 712" size="17.3" weight="2.2">answered in English. The balloon was</line>
      <line box="991 714 1421 742" size="17.3" weight="2.2">folded by the labourers and conveyed</line>
      <line box="991 744 1420 772" size="17.3" weight="2.2">to the station in a hay waggon. The</line>
      <line box="991 774 1420 802" size="17.3" weight="2.2">farmer claims five shillings for the tur-</line>
      <line box="991 804 1044 828" size="17.3" weight="2.2">nips.</line>
    </block>
    <block id="p1b24" box="1150 870 1259 888" type="graphic" role="advert">
      <line box="1150 870 1259 888" size="17.3" weight="3.7">WANTED</line>
    </block>
    <block id="p1b25" box="989 902 1419 955" type="graphic" role="advert">
      <line box="990 902 1419 927" size="15.6" weight="2">WANTED, a steady lad to mind a pony and</line>
      <line box="989 930 1266 953" size="15.6" weight="2">trap. Apply at the Saw Mills.</line>
    </block>
    <block id="p1b26" box="989 972 1418 1025" type="graphic" role="advert">
      <line box="989 972 1418 997" size="15.6" weight="2">GOOD PLAIN COOK required for a small</line>
      <line box="989 1000 1330 1024" size="15.6" weight="2">family. Wages £18. Write to Box 4.</line>
    </block>
    <block id="p1b27" box="1159 1044 1246 1062" type="graphic" role="advert">
      <line box="1159 1044 1246 1062" size="17.3" weight="3.7">TO LET</line>
    </block>
    <block id="p1b28" box="987 1076 1417 1129" type="graphic" role="advert">
      <line box="988 1076 1417 1101" size="15.6" weight="2">TO LET, a dry cottage on high ground, with</line>
      <line box="987 1104 1335 1128" size="15.6" weight="2">garden and pump. Rent 3s. weekly.</line>
    </block>
    <block id="p1b29" box="987 1146 1416 1199" type="graphic" role="advert">
      <line box="987 1146 1416 1171" size="15.6" weight="2">STABLING for four horses, near the station.</line>
      <line box="987 1174 1178 1197" size="15.6" weight="2">Apply at this office.</line>
    </block>
    <block id="p1b30" box="986 1216 1415 1269" type="graphic" role="advert">
      <line box="986 1216 1415 1241" size="15.6" weight="2">TWO ROOMS over the saddler’s shop,</line>
      <line box="986 1244 1296 1268" size="15.6" weight="2">suitable for a single gentleman.</line>
    </block>
    <block id="p1b31" box="985 1286 1415 1339" type="graphic" role="advert">
      <line box="986 1286 1415 1311" size="15.6" weight="2">GRAZING for sixty sheep, from Martinmas.</line>
      <line box="985 1314 1239 1337" size="15.6" weight="2">Apply at the Manor Farm.</line>
    </block>
    <block id="p1b32" box="1062 1427 1335 1482" type="graphic" role="advert">
      <line box="1062 1427 1335 1482" size="52" weight="7.7">UMBRELLAS</line>
    </block>
    <block id="p1b33" box="1028 1513 1367 1548" type="graphic" role="advert">
      <line box="1028 1513 1367 1548" size="22.5" weight="2.9">Repaired while you wait</line>
    </block>
    <block id="p1b34" box="1030 1564 1364 1617" type="graphic" role="advert">
      <line box="1031 1564 1364 1589" size="15.6" weight="2">A large stock of waterproof coats,</line>
      <line box="1101 1593 1293 1616" size="15.6" weight="2">boots and leggings.</line>
    </block>
    <block id="p1b35" box="1111 1634 1282 1657" type="graphic" role="advert">
      <line box="1111 1634 1282 1657" size="15.6" weight="2">12, Market Place.</line>
    </block>
    <block id="p1b36" box="356 1729 1115 1769" type="title" role="headline">
      <line box="356 1729 1115 1769" size="31.2" weight="6.6">THE KEEPER OF THE NORTH LIGHT</line>
    </block>
    <block id="p1b37" box="546 1785 923 1815" type="title" role="subtitle">
      <line box="546 1785 923 1815" size="18.7" weight="2.4">Chapter IV. A Boat Without Oars</line>
    </block>
    <block id="p1b38" box="58 1824 489 2032" type="text" role="body">
      <line box="86 1824 489 1846" size="17.3" weight="2.2">It wanted an hour of dawn when the</line>
      <line box="59 1854 489 1882" size="17.3" weight="2.2">keeper, going out upon the gallery to</line>
      <line box="59 1884 488 1912" size="17.3" weight="2.2">clear the salt from the glass, perceived</line>
      <line box="59 1914 488 1942" size="17.3" weight="2.2">something dark lying against the rocks</line>
      <line box="59 1944 488 1966" size="17.3" weight="2.2">below. He took his lantern and des-</line>
      <line box="58 1974 487 2002" size="17.3" weight="2.2">cended the hundred steps more</line>
      <line box="58 2004 346 2031" size="17.3" weight="2.2">quickly than was prudent.</line>
    </block>
    <block id="p1b39" box="518 1829 949 2037" type="text" role="body">
      <line box="546 1829 949 1857" size="17.3" weight="2.2">It was a boat, newly painted and</line>
      <line box="519 1859 949 1887" size="17.3" weight="2.2">perfectly dry. There were no oars in</line>
      <line box="519 1889 948 1917" size="17.3" weight="2.2">her, nor any name upon the stern; but</line>
      <line box="519 1919 948 1947" size="17.3" weight="2.2">on the seat, neatly folded, lay the very</line>
      <line box="519 1949 948 1971" size="17.3" weight="2.2">coat which he had lost on the main-</line>
      <line box="518 1979 786 2006" size="17.3" weight="2.2">land seven years before.</line>
      <line box="544 2009 947 2037" size="17.3" weight="2.2">He stood for a long while with the</line>
    </block>
    <block id="p1b40" box="978 1834 1409 2012" type="text" role="body">
      <line box="980 1834 1409 1862" size="17.3" weight="2.2">tide washing about his boots. Then he</line>
      <line box="979 1864 1409 1892" size="17.3" weight="2.2">put his hand into the pocket of the</line>
      <line box="979 1894 1408 1922" size="17.3" weight="2.2">coat, and drew out a key that was still</line>
      <line box="979 1924 1408 1952" size="17.3" weight="2.2">warm. Far above him, for the first time</line>
      <line box="978 1954 1408 1982" size="17.3" weight="2.2">since it was built, the great lamp</line>
      <line box="978 1984 1300 2011" size="17.3" weight="2.2">trembled, sank and went out.</line>
    </block>
    <rule box="77 159 1426 175"/>
    <rule box="77 204 1426 224"/>
    <rule box="239 286 342 289"/>
    <rule box="239 346 342 349"/>
    <rule box="227 1438 330 1441"/>
    <rule box="696 612 799 616"/>
    <rule box="694 826 797 830"/>
    <rule box="528 1052 957 1058"/>
    <rule box="527 1206 956 1212"/>
    <rule box="689 1293 792 1297"/>
    <rule box="1159 347 1262 350"/>
    <rule box="1153 844 1256 847"/>
    <rule box="989 959 1418 965"/>
    <rule box="988 1029 1417 1035"/>
    <rule box="987 1133 1416 1139"/>
    <rule box="987 1203 1416 1209"/>
    <rule box="986 1273 1415 1279"/>
    <rule box="985 1343 1414 1349"/>
    <rule box="985 1397 1414 1405"/>
    <rule box="982 1397 989 1683"/>
    <rule box="1407 1401 1414 1687"/>
    <rule box="982 1679 1411 1687"/>
    <rule box="61 1699 1410 1719"/>
    <rule box="505 242 523 1691"/>
    <rule box="502 1829 506 2068"/>
    <rule box="969 246 983 1383"/>
    <rule box="962 1833 966 2072"/>
  </page>
</issue>
