* The electron's self-energy at two loops, in a made-up style for QGRAF.

Local graph1 = (+1)*
  enters(el(-1,p1))*leaves(el(-2,p2))*
  line(el(1,2,p1-l1))*
  line(el(3,4,p1-l1-l2))*
  line(el(5,6,p1-l1))*
  line(ph(7,8,l1))*
  line(ph(9,10,l2))*
  meet(elbar(2,-p1+l1),el(-1,p1),ph(8,-l1))*
  meet(elbar(4,-p1+l1+l2),el(1,p1-l1),ph(10,-l2))*
  meet(elbar(6,-p1+l1),el(3,p1-l1-l2),ph(9,l2))*
  meet(elbar(-2,-p2),el(5,p1-l1),ph(7,l1));

Local graph2 = (-1)*
  enters(el(-1,p1))*leaves(el(-2,p2))*
  line(el(1,2,p1-l1))*
  line(el(3,4,l1+l2))*
  line(el(5,6,l2))*
  line(ph(7,8,l1))*
  line(ph(9,10,l1))*
  meet(elbar(2,-p1+l1),el(-1,p1),ph(8,-l1))*
  meet(elbar(-2,-p2),el(1,p1-l1),ph(9,l1))*
  meet(elbar(4,-l1-l2),el(5,l2),ph(7,l1))*
  meet(elbar(6,-l2),el(3,l1+l2),ph(10,-l1));

Local graph3 = (+1)*
  enters(el(-1,p1))*leaves(el(-2,p2))*
  line(el(1,2,p1-l1))*
  line(el(3,4,p1-l1-l2))*
  line(el(5,6,p1-l2))*
  line(ph(7,8,l1))*
  line(ph(9,10,l2))*
  meet(elbar(2,-p1+l1),el(-1,p1),ph(8,-l1))*
  meet(elbar(4,-p1+l1+l2),el(1,p1-l1),ph(10,-l2))*
  meet(elbar(6,-p1+l2),el(3,p1-l1-l2),ph(7,l1))*
  meet(elbar(-2,-p2),el(5,p1-l2),ph(9,l2));
