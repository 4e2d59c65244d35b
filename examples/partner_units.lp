% Partner units: connect sensors and zones to control units, at most two of each kind to a unit.
% A sensor and a zone that it watches are on one unit or on partners, and a unit has at most two partners.
% Input: watches(Sensor,Zone), unit(1..U), with the sensors numbered along the building.
device(sensor,S) :- watches(S,_).
device(zone,Z) :- watches(_,Z).

{ wired(Kind,D,U) } :- device(Kind,D), unit(U).
connected(Kind,D) :- wired(Kind,D,_).
:- device(Kind,D), not connected(Kind,D).
:- wired(Kind,D,U1), wired(Kind,D,U2), U1 < U2.
:- unit(U), Kind = (sensor;zone), #count { D : wired(Kind,D,U) } > 2.

partners(U,V; V,U) :- watches(S,Z), wired(sensor,S,U), wired(zone,Z,V), U != V.
:- unit(U), #count { V : partners(U,V) } > 2.

% Sensors fill the units in order. Then each zone joins the unit in the middle of its sensors' units.
#heuristic wired(sensor,S,U) : device(sensor,S), U = (S+1)/2. [-S@2]
#heuristic wired(zone,Z,(First+Last)/2) : device(zone,Z), not T connected(zone,Z),
                                          First = #min { U : watches(S,Z), wired(sensor,S,U) },
                                          Last = #max { U : watches(S,Z), wired(sensor,S,U) },
                                          First <= Last. [-Z@1]

#show wired/3.
