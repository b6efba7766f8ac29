var 0..1000000: x;
var {1, 2, 3, 7, 8, 9}: y;
constraint 3 * x + y = 43 /\ y >= 2;
solve minimize x;
output ["x = \(x), y = \(y)\n"];
