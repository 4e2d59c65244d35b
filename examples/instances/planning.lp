% generate.py planning 4 --seed=1
% For planning.lp: a tower of 4 blocks to rebuild in another order.
needs(move(1,2,3),(clear(1);on(1,2);clear(3))). adds(move(1,2,3),(on(1,3);clear(2))).
deletes(move(1,2,3),(on(1,2);clear(3))).
needs(move(1,2,4),(clear(1);on(1,2);clear(4))). adds(move(1,2,4),(on(1,4);clear(2))).
deletes(move(1,2,4),(on(1,2);clear(4))).
needs(move(1,2,table),(clear(1);on(1,2))). adds(move(1,2,table),(on(1,table);clear(2))).
deletes(move(1,2,table),(on(1,2))).
needs(move(1,3,2),(clear(1);on(1,3);clear(2))). adds(move(1,3,2),(on(1,2);clear(3))).
deletes(move(1,3,2),(on(1,3);clear(2))).
needs(move(1,3,4),(clear(1);on(1,3);clear(4))). adds(move(1,3,4),(on(1,4);clear(3))).
deletes(move(1,3,4),(on(1,3);clear(4))).
needs(move(1,3,table),(clear(1);on(1,3))). adds(move(1,3,table),(on(1,table);clear(3))).
deletes(move(1,3,table),(on(1,3))).
needs(move(1,4,2),(clear(1);on(1,4);clear(2))). adds(move(1,4,2),(on(1,2);clear(4))).
deletes(move(1,4,2),(on(1,4);clear(2))).
needs(move(1,4,3),(clear(1);on(1,4);clear(3))). adds(move(1,4,3),(on(1,3);clear(4))).
deletes(move(1,4,3),(on(1,4);clear(3))).
needs(move(1,4,table),(clear(1);on(1,4))). adds(move(1,4,table),(on(1,table);clear(4))).
deletes(move(1,4,table),(on(1,4))).
needs(move(1,table,2),(clear(1);on(1,table);clear(2))). adds(move(1,table,2),(on(1,2))).
deletes(move(1,table,2),(on(1,table);clear(2))).
needs(move(1,table,3),(clear(1);on(1,table);clear(3))). adds(move(1,table,3),(on(1,3))).
deletes(move(1,table,3),(on(1,table);clear(3))).
needs(move(1,table,4),(clear(1);on(1,table);clear(4))). adds(move(1,table,4),(on(1,4))).
deletes(move(1,table,4),(on(1,table);clear(4))).
needs(move(2,1,3),(clear(2);on(2,1);clear(3))). adds(move(2,1,3),(on(2,3);clear(1))).
deletes(move(2,1,3),(on(2,1);clear(3))).
needs(move(2,1,4),(clear(2);on(2,1);clear(4))). adds(move(2,1,4),(on(2,4);clear(1))).
deletes(move(2,1,4),(on(2,1);clear(4))).
needs(move(2,1,table),(clear(2);on(2,1))). adds(move(2,1,table),(on(2,table);clear(1))).
deletes(move(2,1,table),(on(2,1))).
needs(move(2,3,1),(clear(2);on(2,3);clear(1))). adds(move(2,3,1),(on(2,1);clear(3))).
deletes(move(2,3,1),(on(2,3);clear(1))).
needs(move(2,3,4),(clear(2);on(2,3);clear(4))). adds(move(2,3,4),(on(2,4);clear(3))).
deletes(move(2,3,4),(on(2,3);clear(4))).
needs(move(2,3,table),(clear(2);on(2,3))). adds(move(2,3,table),(on(2,table);clear(3))).
deletes(move(2,3,table),(on(2,3))).
needs(move(2,4,1),(clear(2);on(2,4);clear(1))). adds(move(2,4,1),(on(2,1);clear(4))).
deletes(move(2,4,1),(on(2,4);clear(1))).
needs(move(2,4,3),(clear(2);on(2,4);clear(3))). adds(move(2,4,3),(on(2,3);clear(4))).
deletes(move(2,4,3),(on(2,4);clear(3))).
needs(move(2,4,table),(clear(2);on(2,4))). adds(move(2,4,table),(on(2,table);clear(4))).
deletes(move(2,4,table),(on(2,4))).
needs(move(2,table,1),(clear(2);on(2,table);clear(1))). adds(move(2,table,1),(on(2,1))).
deletes(move(2,table,1),(on(2,table);clear(1))).
needs(move(2,table,3),(clear(2);on(2,table);clear(3))). adds(move(2,table,3),(on(2,3))).
deletes(move(2,table,3),(on(2,table);clear(3))).
needs(move(2,table,4),(clear(2);on(2,table);clear(4))). adds(move(2,table,4),(on(2,4))).
deletes(move(2,table,4),(on(2,table);clear(4))).
needs(move(3,1,2),(clear(3);on(3,1);clear(2))). adds(move(3,1,2),(on(3,2);clear(1))).
deletes(move(3,1,2),(on(3,1);clear(2))).
needs(move(3,1,4),(clear(3);on(3,1);clear(4))). adds(move(3,1,4),(on(3,4);clear(1))).
deletes(move(3,1,4),(on(3,1);clear(4))).
needs(move(3,1,table),(clear(3);on(3,1))). adds(move(3,1,table),(on(3,table);clear(1))).
deletes(move(3,1,table),(on(3,1))).
needs(move(3,2,1),(clear(3);on(3,2);clear(1))). adds(move(3,2,1),(on(3,1);clear(2))).
deletes(move(3,2,1),(on(3,2);clear(1))).
needs(move(3,2,4),(clear(3);on(3,2);clear(4))). adds(move(3,2,4),(on(3,4);clear(2))).
deletes(move(3,2,4),(on(3,2);clear(4))).
needs(move(3,2,table),(clear(3);on(3,2))). adds(move(3,2,table),(on(3,table);clear(2))).
deletes(move(3,2,table),(on(3,2))).
needs(move(3,4,1),(clear(3);on(3,4);clear(1))). adds(move(3,4,1),(on(3,1);clear(4))).
deletes(move(3,4,1),(on(3,4);clear(1))).
needs(move(3,4,2),(clear(3);on(3,4);clear(2))). adds(move(3,4,2),(on(3,2);clear(4))).
deletes(move(3,4,2),(on(3,4);clear(2))).
needs(move(3,4,table),(clear(3);on(3,4))). adds(move(3,4,table),(on(3,table);clear(4))).
deletes(move(3,4,table),(on(3,4))).
needs(move(3,table,1),(clear(3);on(3,table);clear(1))). adds(move(3,table,1),(on(3,1))).
deletes(move(3,table,1),(on(3,table);clear(1))).
needs(move(3,table,2),(clear(3);on(3,table);clear(2))). adds(move(3,table,2),(on(3,2))).
deletes(move(3,table,2),(on(3,table);clear(2))).
needs(move(3,table,4),(clear(3);on(3,table);clear(4))). adds(move(3,table,4),(on(3,4))).
deletes(move(3,table,4),(on(3,table);clear(4))).
needs(move(4,1,2),(clear(4);on(4,1);clear(2))). adds(move(4,1,2),(on(4,2);clear(1))).
deletes(move(4,1,2),(on(4,1);clear(2))).
needs(move(4,1,3),(clear(4);on(4,1);clear(3))). adds(move(4,1,3),(on(4,3);clear(1))).
deletes(move(4,1,3),(on(4,1);clear(3))).
needs(move(4,1,table),(clear(4);on(4,1))). adds(move(4,1,table),(on(4,table);clear(1))).
deletes(move(4,1,table),(on(4,1))).
needs(move(4,2,1),(clear(4);on(4,2);clear(1))). adds(move(4,2,1),(on(4,1);clear(2))).
deletes(move(4,2,1),(on(4,2);clear(1))).
needs(move(4,2,3),(clear(4);on(4,2);clear(3))). adds(move(4,2,3),(on(4,3);clear(2))).
deletes(move(4,2,3),(on(4,2);clear(3))).
needs(move(4,2,table),(clear(4);on(4,2))). adds(move(4,2,table),(on(4,table);clear(2))).
deletes(move(4,2,table),(on(4,2))).
needs(move(4,3,1),(clear(4);on(4,3);clear(1))). adds(move(4,3,1),(on(4,1);clear(3))).
deletes(move(4,3,1),(on(4,3);clear(1))).
needs(move(4,3,2),(clear(4);on(4,3);clear(2))). adds(move(4,3,2),(on(4,2);clear(3))).
deletes(move(4,3,2),(on(4,3);clear(2))).
needs(move(4,3,table),(clear(4);on(4,3))). adds(move(4,3,table),(on(4,table);clear(3))).
deletes(move(4,3,table),(on(4,3))).
needs(move(4,table,1),(clear(4);on(4,table);clear(1))). adds(move(4,table,1),(on(4,1))).
deletes(move(4,table,1),(on(4,table);clear(1))).
needs(move(4,table,2),(clear(4);on(4,table);clear(2))). adds(move(4,table,2),(on(4,2))).
deletes(move(4,table,2),(on(4,table);clear(2))).
needs(move(4,table,3),(clear(4);on(4,table);clear(3))). adds(move(4,table,3),(on(4,3))).
deletes(move(4,table,3),(on(4,table);clear(3))).
initially(clear(2)).
initially(on(2,3)).
initially(on(3,1)).
initially(on(1,4)).
initially(on(4,table)).
goal(on(1,2)).
goal(on(2,3)).
goal(on(3,4)).
goal(on(4,table)).
horizon(6).
