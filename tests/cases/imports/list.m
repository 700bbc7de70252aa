(* The electron's self-energy at two loops, in a made-up style for QGRAF. *)
{
 Graph[1, Weight[+1], {
  Knot[Ray["elbar", 2, -p1+l1], Ray["el", -1, p1], Ray["ph", 8, -l1]],
  Knot[Ray["elbar", 4, -p1+l1+l2], Ray["el", 1, p1-l1], Ray["ph", 10, -l2]],
  Knot[Ray["elbar", 6, -p1+l1], Ray["el", 3, p1-l1-l2], Ray["ph", 9, l2]],
  Knot[Ray["elbar", -2, -p2], Ray["el", 5, p1-l1], Ray["ph", 7, l1]]}],
 Graph[2, Weight[-1], {
  Knot[Ray["elbar", 2, -p1+l1], Ray["el", -1, p1], Ray["ph", 8, -l1]],
  Knot[Ray["elbar", -2, -p2], Ray["el", 1, p1-l1], Ray["ph", 9, l1]],
  Knot[Ray["elbar", 4, -l1-l2], Ray["el", 5, l2], Ray["ph", 7, l1]],
  Knot[Ray["elbar", 6, -l2], Ray["el", 3, l1+l2], Ray["ph", 10, -l1]]}],
 Graph[3, Weight[+1], {
  Knot[Ray["elbar", 2, -p1+l1], Ray["el", -1, p1], Ray["ph", 8, -l1]],
  Knot[Ray["elbar", 4, -p1+l1+l2], Ray["el", 1, p1-l1], Ray["ph", 10, -l2]],
  Knot[Ray["elbar", 6, -p1+l2], Ray["el", 3, p1-l1-l2], Ray["ph", 7, l1]],
  Knot[Ray["elbar", -2, -p2], Ray["el", 5, p1-l2], Ray["ph", 9, l2]]}]
}
