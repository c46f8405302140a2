"""Tables whose ties are not simply in the first two columns, and the doubts that they raise."""

# ruff: noqa: E501
import pytest

from tests.io.reading import only_doubt, read, ties

TRIANGLE = "Ann-Bo Ann-Cy Bo-Cy"
ARCS = "Ann>Bo Ann>Cy Bo>Cy Cy>Di"
NUMBERED = "1>2 1>3 2>3 3>4"
CLUBS = "Ann:Go Ann:Polo Bo:Go Cy:Polo"
PAPERS = "Lee, K.:On clubs Lee, K.:Tides Smith, J.:Tides Wu, A.:On clubs"

# A table a line. Each is read without a doubt.
PLAIN = [
    # Wrong ends
    ("when,who,whom / 3 Jan 2020,Ann,Bo / 4 Jan 2020,Bo,Cy / 5 Jan 2020,Cy,Ann", TRIANGLE),
    ("2020-01-03,Ann,Bo / 2020-01-04,Bo,Cy / 2020-01-05,Cy,Ann", TRIANGLE),
    ("Datum,Wer,Wen / 13.01.2020,Ann,Bo / 14.01.2020,Bo,Cy / 15.01.2020,Cy,Ann", TRIANGLE),
    ("0.5,Ann,Bo / 2,Bo,Cy / 1,Cy,Ann", TRIANGLE),
    ("1,Ann,Go / 2,Ann,Polo / 3,Bo,Go / 4,Cy,Polo", CLUBS),
    ("3,Ann,Go / 1,Ann,Polo / 1,Bo,Go / 2,Cy,Polo", CLUBS),
    ("id,V1,V2 / 1,0,3 / 2,0,4 / 3,1,2 / 4,2,3 / 5,3,4", "0-3 0-4 1-2 2-3 3-4"),
    ("relation,a,b / likes,Ann,Bo / likes,Bo,Cy / helps,Cy,Ann", TRIANGLE),
    ("Ann,likes,Bo / Bo,helps,Cy / Cy,likes,Ann", TRIANGLE),
    ("edge_id,u,v / e1,Ann,Bo / e2,Bo,Cy / e3,Cy,Ann", TRIANGLE),
    ("id,person1,person2 / 1,1,2 / 2,2,3 / 3,3,1 / 4,3,4", "1-2 1-3 2-3 3-4"),
    ("tie,player_a,player_b / t1,Ann,Bo / t2,Bo,Cy / t3,Cy,Ann", TRIANGLE),
    ("weight,i,j / 5,1,2 / 2,2,3 / 1,3,1", "1-2 1-3 2-3"),
    ("year,board,director / 2002,1,1 / 2002,1,2 / 2003,2,1", "1:1 1:2 2:1"),
    ("2002,1,2 / 2002,2,3 / 2003,3,1 / 2003,3,4", "1-2 1-3 2-3 3-4"),
    ("20 1 2 / 40 2 3 / 40 3 1 / 100 3 4", "1-2 1-3 2-3 3-4"),
    ("1300000000 1 2 / 1300000071 2 3 / 1300000075 3 1", "1-2 1-3 2-3"),
    ("1 2 1300000000 / 2 3 1300000071 / 3 1 1300000075", "1-2 1-3 2-3"),
    ("t,i,j / 1,1,2 / 1,2,3 / 2,3,1 / 3,3,4", "1-2 1-3 2-3 3-4"),
    ('"","a","b","n" / "1",1,2,5 / "2",2,3,1 / "3",3,1,2 / "4",3,4,2', "1-2 1-3 2-3 3-4"),
    ('"","V1","V2" / "3","Ann","Bo" / "7","Bo","Cy" / "9","Cy","Ann"', TRIANGLE),
    ('"from" "to" / "1" 5 6 / "2" 6 7 / "3" 7 5 / "4" 7 8', "5-6 5-7 6-7 7-8"),
    ('"from" "to" "weight" / "1" "Ann" "Bo" 2 / "2" "Bo" "Cy" 1 / "3" "Cy" "Ann" 5', TRIANGLE),
    ("from to weight / 9 Ann Bo 2 / 2 Bo Cy 1 / 4 Cy Ann 5", TRIANGLE),
    ('"from" "to" / "9" 5 6 / "2" 6 7 / "4" 7 5', "5-6 5-7 6-7"),
    ("Unnamed: 0,x,y / 0,Ann,Bo / 1,Bo,Cy / 2,Cy,Ann", TRIANGLE),
    ("from,to / 1,2,5 / 2,3,1 / 1,3,2", "1-2 1-3 2-3"),
    ("person,club,from,to / Ann,Go,2001,2003 / Ann,Polo,2002, / Bo,Go,2001,2001 / Cy,Polo,1999,2005", CLUBS),
    ("start,end,length / 1,2,7 / 2,3,9 / 3,1,4", "1-2 1-3 2-3"),
    ("source_id,source_name,target_id,target_name / 1,Ann,2,Bo / 2,Bo,3,Cy / 3,Cy,1,Ann", TRIANGLE),
    ("id1,name1,id2,name2 / 1,Ann,2,Bo / 2,Bo,3,Cy / 3,Cy,1,Ann", TRIANGLE),
    ("PersonID,Person,ClubID,Club / 1,Ann,1,Go / 1,Ann,2,Polo / 2,Bo,1,Go / 3,Cy,2,Polo", CLUBS),
    ("p1,Ann,c1,Go / p1,Ann,c2,Polo / p2,Bo,c1,Go / p3,Cy,c2,Polo / p3,Cy,c1,Go", "Ann:Go Ann:Polo Bo:Go Cy:Go Cy:Polo"),
    ("person_id,person_name,club / 1,Anne,Go / 1,Ann,Polo / 2,Bo,Go / 3,Cy,Polo", CLUBS),
    ("user_id,user_name,item / 1,Ann,x / 2,Ann,x", "Ann (2):x Ann:x"),
    ("person,role,club / Ann,chair,Go / Ann,member,Polo / Bo,member,Go / Cy,chair,Polo", CLUBS),
    ("name,age,club / Ann,31,Go / Ann,31,Polo / Bo,25,Go / Cy,40,Polo", CLUBS),
    ("name,club,year / Ann,Go,2001 / Bo,Go,2002", "Ann:Go Bo:Go"),
    # Nominations
    ("name,friend_1,friend_2 / Ann,Bo,Cy / Bo,Cy,none / Cy,Di,- / Di,N/A,N/A", ARCS),
    ("Name,Freund 1,Freund 2,Alter / Ann,Bo,Cy,12 / Bo,Cy,,13 / Cy,Di,,12 / Di,,,14", ARCS),
    ("Q1,Q2_1,Q2_2 / Ann,Bo,Cy / Bo,Cy, / Cy,Di,", ARCS),
    ("Ann,Bo,Cy / Bo,Cy,NA / Cy,Di,NA / Di,NA,NA", ARCS),
    ("id,nom1,nom2,sex / 1,2,3,1 / 2,3,,2 / 3,4,,2 / 4,,,1", NUMBERED),
    ("id,age,pick1,pick2,pick3 / 1,12,2,3,NA / 2,13,3,NA,NA / 3,12,4,NA,NA / 4,14,NA,NA,NA", NUMBERED),
    ("id,friend1,friend2 / 1,2.0,3.0 / 2,3.0, / 3,4.0, / 4,,", NUMBERED),
    ("id,name,friend1,friend2 / 1,Ann,2,3 / 2,Bo,3, / 3,Cy,4, / 4,Di,,", ARCS),
    ("id,name,friend1,friend2 / 1,Ann,Bo,Cy / 2,Bo,Cy, / 3,Cy,Di, / 4,Di,,", ARCS),
    ("class,pupil,1st choice,2nd choice / 7a,Ann,Bo,Cy / 7a,Bo,Cy, / 7b,Cy,Di,", ARCS),
    ("wave,id,friend1,friend2 / 1,1,2,3 / 1,2,3, / 2,1,2, / 2,3,4,", NUMBERED),
    ("id,f1,f2,f3,f4 / Ann,Bo,Cy,Di,Ed / Bo,,,, / Cy,,,, / Di,,,, / Ed,Bo,,,", "Ann>Bo Ann>Cy Ann>Di Ann>Ed Ed>Bo"),
    ("id,sex,f1,f2 / 1,M,2,3 / 2,F,3,- / 3,F,4,- / 4,F,-,-", NUMBERED),
    ("ID,Q1_1,Q1_2,Q1_3 / 1,2,3, / 2,3,, / 3,4,2,1 / 4,,,", "1>2 1>3 2>3 3>1 3>2 3>4"),
    ("id,f1,f2,f3 / Ann,Bo,Cy,Di / Bo,Cy,-,- / Cy,-,-,- / Di,Bo,-,- / Ed,Bo,-,-", "Ann>Bo Ann>Cy Ann>Di Bo>Cy Di>Bo Ed>Bo"),
    ("ego,alter1,alter2 / Ann,Bo,Cy / Bo,Cy, / Cy,Di,", ARCS),
    ("respondent,friend1,friend2 / Ann,Bo,Cy / Ed,Di,", "Ann>Bo Ann>Cy Ed>Di"),
    ("name,club1,club2 / Ann,Go,Polo / Bo,Go, / Cy,Polo,", CLUBS),
    ("paper,author1,author2,author3 / P,Ann,Bo,Cy / Q,Bo,Cy,", "P:Ann P:Bo P:Cy Q:Bo Q:Cy"),
    (
        "StartDate,Progress,ResponseId,Q1,Q2_1,Q2_2 / Start Date,Progress,Response ID,Your name,"
        'Who? - 1,Who? - 2 / "{""ImportId"":""a""}",{},{},{},{},{} / 2020-01-01 10:00:00,100,R_1,Ann,Bo,Cy'
        " / 2020-01-02 10:00:00,100,R_2,Bo,Cy, / 2020-01-03 10:00:00,50,R_3,Cy,Di,",
        ARCS,
    ),
    ("Q1,Q2,Q3 / What is your name?,Who is your friend?,Who else is? / Ann,Bo,Cy / Bo,Cy, / Cy,Di,", ARCS),
    ("Name,Ask? - Ann,Ask? - Bo,Ask? - Cy,Ask? - Di / Ann,,1,1, / Bo,,,1, / Cy,,,,1 / Di,,,,", ARCS),
    # Several names in a cell
    ('Title,Authors / Tides,"Smith, J.; Lee, K." / On clubs,"Lee, K.; Wu, A."', PAPERS),
    ('Authors,Title,Year / "Smith, J., Lee, K.",Tides,2001 / "Lee, K., Wu, A.",On clubs,2002', PAPERS),
    ("PT\tAU\tTI\tSO\tPY / J\tSmith, J.; Lee, K.\tTides\tNets\t2001\t / J\tLee, K.; Wu, A.\tOn clubs\tNets\t2002\t", PAPERS),
    ('author,title / "Smith, J. and Lee, K.",Tides / "Lee, K. and Wu, A.",On clubs', PAPERS),
    ("Authors,Title / A;B,Editorial / C,Editorial / A,Why; and how", "A:Editorial A:Why; and how B:Editorial C:Editorial (2)"),
    ("name,clubs / Ann,Go|Polo / Bo,Go / Cy,Polo", CLUBS),
    ('Timestamp,Your name,Which clubs are you in? / 1/13/2020 9:00:00,Ann,"Go, Polo" / 1/14/2020 9:00:00,Bo,Go / 1/14/2020 9:30:00,Cy,Polo', CLUBS),
    ('name,friends / Ann,"Bo, Cy" / Bo,Cy / Cy,Di / Di,', ARCS),
    ('id,friends / 1,"2,3" / 2,3 / 3,4 / 4,', NUMBERED),
    ("id,friends / 1,2;3 / 2,3 / 3,4 / 4,", NUMBERED),
    ("from,to,date / Ann,Bo;Cy,2020-01-01 / Bo,Cy,2020-01-02 / Cy,Di,2020-01-02", ARCS),
    ('from,to / "Li, Ann","Wu, Bo" / "Wu, Bo","Li, Bo"', "Li, Ann-Wu, Bo Li, Bo-Wu, Bo"),
    ('name,club / "Li, Ann",Go / "Li, Bo",Go / "Wu, Ann",Polo', "Li, Ann:Go Li, Bo:Go Wu, Ann:Polo"),
    ('person,city / Ann,"Austin, TX" / Bo,"Dallas, TX"', "Ann:Austin, TX Bo:Dallas, TX"),
    ("Authors,Year / A; B,2001 / B; C,2001", "A:Paper 1 B:Paper 1 B:Paper 2 C:Paper 2"),
    # Matrices
    ("Name,Go,Polo / Ann,Go,Polo / Bo,Go, / Cy,,Polo", CLUBS),
    ("Timestamp,Name,Who? [Ann],Who? [Bo],Who? [Cy] / 2020-01-01 10:00,Ann,,Yes,No / 2020-01-01 11:00,Bo,No,,Yes / 2020-01-02 12:00,Cy,No,No,", "Ann>Bo Bo>Cy"),
    ('"","X1","X2","X3" / "1",0,1,0 / "2",1,0,1 / "3",0,1,0', "1-2 2-3"),
    ('"","X11","X25","X7" / "11",0,1,0 / "25",0,0,1 / "7",0,0,0', "11>25 25>7"),
    ("Ann.Li O.Neil Zoë / \"Ann Li\" 0 1 0 / O'Neil 1 0 1 / Zoë 0 1 0", "Ann Li-O'Neil O'Neil-Zoë"),
    (",V1,V2,V3 / Ann,0,1,1 / Bo,1,0,1 / Cy,1,1,0", TRIANGLE),
    ("V1,V2,V3 / 0,1,0 / 1,0,1 / 0,1,0", "V1-V2 V2-V3"),
    ("Ann,Bo,Cy / 0,3,2 / 3,0,5 / 2,5,0", TRIANGLE),
    ("Ann,Bo,Cy / 1,.3,.2 / .3,1,.5 / .2,.5,1", TRIANGLE),
    ("Go,Polo / 1,1 / 1,0 / 0,1", "1:Go 1:Polo 2:Go 3:Polo"),
    ("sp1,sp2,sp3 / 3,0,1 / 0,2,0 / 1,0,0 / 5,0,0", "1:sp1 1:sp3 2:sp2 3:sp1 4:sp1"),
    ("site,sp1,sp2,sp3 / 1,3,0,1 / 2,0,2,0 / 3,1,0,0 / 4,0,0,2", "1:sp1 1:sp3 2:sp2 3:sp1 4:sp3"),
    ("plot,Inga,Musa,Poa / A,12,0,3 / B,0,7,0", "A:Inga A:Poa B:Musa"),
    ("id,name,age,Go,Polo / 1,Ann,31,1,1 / 2,Bo,25,1,0 / 3,Cy,40,0,1", CLUBS),
    ("Go,Polo,name / 1,1,Ann / 1,0,Bo / 0,1,Cy", CLUBS),
    # Furniture
    ("Person,,Club, / ID,Name,ID,Name / 1,Ann,7,Go / 1,Ann,8,Polo / 2,Bo,7,Go / 3,Cy,8,Polo", CLUBS),
    ("Mitglied,Verein / Member,Club / Ann,Go / Ann,Polo / Bo,Go / Cy,Polo", CLUBS),
    ("Our survey of spring / 1 2 / 2 3 / 3 1", "1-2 1-3 2-3"),
    ("Our survey of spring / Ann Bo / Bo Cy / Cy Ann", TRIANGLE),
    ("Who,,When / person,club,year / Ann,Go,2001 / Ann,Polo,2001 / Bo,Go,2002 / Cy,Polo,2002", CLUBS),
    ("Ties,, / Vertex 1,Vertex 2,Color / Ann,Bo, / Bo,Cy, / Cy,Ann,", TRIANGLE),
    ("person,club,hours / (name),(name),(h) / Ann,Go,1 / Ann,Polo,2 / Bo,Go,2 / Cy,Polo,3", CLUBS),
    ("Rivit,Go,Polo,Kaikki yhteensä / Ann,2,1,3 / Bo,4,,4 / Cy,,1,1 / Kaikki yhteensä,6,2,8", CLUBS),
    ("person,Go,Polo,All / Ann,1,1,2 / Bo,1,0,1 / Cy,0,1,1 / All,2,2,4", CLUBS),
    ("Count,Column Labels,,, / Row Labels,Go,Polo,(blank),Grand Total / Ann,1,1,,2 / Bo,1,,1,2 / Cy,,1,,1 / Grand Total,2,2,1,5", CLUBS),
    ("Sum of n,Column Labels,, / Row Labels,2001,2002,Grand Total / Ann,1,2,3 / Bo,,1,1 / Grand Total,1,3,4", "Ann:2001 Ann:2002 Bo:2002"),
    ("club,Go,Polo / person,, / Ann,1,1 / Bo,1,0 / Cy,0,1", CLUBS),
    ("person,club,n / Ann,Go,1 / Ann,Polo,1 / Ann Yht,,2 / Bo,Go,1 / Bo Yht,,1 / Cy,Polo,1 / Cy Yht,,1 / Kaikki,,4", CLUBS),
    # Hints
    ("ego,alter / Ann,Bo / Cy,Di", "Ann>Bo Cy>Di"),
    ("RECEIVER,SENDER / Ann,Bo / Bo,Cy", "Bo>Ann Cy>Bo"),
    ("follower_id,followee_id / 1,2 / 2,3", "1>2 2>3"),
    ("seller,buyer / Ann,Bo / Cy,Di", "Ann:Bo Cy:Di"),
    ("user_id,friend_id / 1,2 / 2,3", "1-2 2-3"),
    ("userId,movieId,rating / 1,1,4 / 1,2,3 / 2,1,5", "1:1 1:2 2:1"),
    ("a,b,same_town / Ann,Bo,1 / Bo,Cy,0 / Cy,Ann,0", TRIANGLE),
    ("source,target,weight / Ann,Bo,1 / Bo,Cy,1 / Cy,Ann,1 / Cy,Di,0", TRIANGLE),
    ("source,target / 1,2 / 2,3 / 4,NA", "1-2 2-3"),
    ('"a","b" / "NA","Bo" / "Bo","Cy" / "Cy",NA', "Bo-Cy Bo-NA"),
]  # fmt: skip


@pytest.mark.parametrize("text, expected", PLAIN)
def test_is_read_without_a_doubt(text, expected):
    network = read(text, "test.txt")
    assert (ties(network), list(map(str, network.doubts))) == (expected, [])


# The ties as read, and as the second answer gives them.
DOUBTED = [
    ("person,club,team / Ann,Go,Red / Ann,Polo,Blue / Bo,Go,Blue", "Ann:Go Ann:Polo Bo:Go", "Ann:Blue Ann:Red Bo:Blue"),
    ("Kuka,Kenet / a,b / b,c / c,a / c,d", "Kenet-Kuka a-b a-c b-c c-d", "a-b a-c b-c c-d"),
    ("0,4,sport / 1,3,work / 2,4,work / 3,5,work / 4,5,family", "0-4 1-3 2-4 3-5 4-5", None),
    ("4 3 / 1 2 / 1 3 / 2 4", "1-2 1-3 2-4 3-4", "1-2 1-3 2-4"),
    ("name,p,q / Ann,2,3 / Bo,1,5", "Ann:p Ann:q Bo:p Bo:q", "Ann:2 Bo:1"),
    ("id,friend1,friend2 / 1,2,3 / 2,3,0 / 3,4,0", NUMBERED, "1>2 1>3 2>0 2>3 3>0 3>4"),
    ("id,friend1,friend2 / 1,2,3 / 2,3,99 / 3,4,99", NUMBERED, "1>2 1>3 2>3 2>99 3>4 3>99"),
    ("from,to / Ann,Bo / Bo,Cy / Di,NA", "Ann-Bo Bo-Cy Di-NA", "Ann-Bo Bo-Cy"),
    ("id,friend1,friend2,advice1,advice2 / 1,2,3,4, / 2,3,,1,4 / 3,4,,, / 4,,,,", NUMBERED, "1>4 2>1 2>4"),
    ("writer,from,to / Ann,York,Bath / Ann,Bath,Leeds / Bo,Leeds,York", "Bath-Leeds Bath-York Leeds-York", "Ann:Bath Ann:York Bo:Leeds"),
    ("name,go,polo,jazz,price / Ann,1,0,1,2.5 / Bo,0,1,0,0.5", "Ann:go Ann:jazz Ann:price Bo:polo Bo:price", "Ann:go Ann:jazz Bo:polo"),
    ("from,to,migrants / Ann,Bo,3 / Bo,Cy,5 / Ann,Cy,1", "Ann>Bo Ann>Cy Bo>Cy", TRIANGLE),
    ("user,reply_to,like_count / Ann,Bo,2 / Bo,Cy,0 / Cy,Ann,1", "Ann>Bo Cy>Ann", "Ann>Bo Bo>Cy Cy>Ann"),
    ("Name,Like most?,Like least? / Ann,Bo,Cy / Bo,Cy,Ann / Cy,Ann,Bo", "Ann>Bo Ann>Cy Bo>Ann Bo>Cy Cy>Ann Cy>Bo", "Ann>Bo Bo>Cy Cy>Ann"),
    ("from,to,cc / Ann,Bo,Cy / Bo,Cy, / Cy,Di,", "Ann-Bo Bo-Cy Cy-Di", ARCS),
    ("a,b,is_friend / Ann,Bo,1 / Bo,Cy,0 / Cy,Ann,1", "Ann-Bo Ann-Cy", TRIANGLE),
    ("a,b,kin / Ann,Bo,yes / Bo,Cy,no / Cy,Ann,yes", TRIANGLE, "Ann-Bo Ann-Cy"),
    ("a,b,minutes / Ann,Bo,4 / Bo,Cy,0 / Cy,Ann,2", "Ann-Bo Ann-Cy", TRIANGLE),
    ("seconds,calling_number,called_number / 0,51,52 / 35,52,53", "51>52 52>53", "52>53"),
    ("person,club / Ann,Go / ,Polo / Bo,Go / Cy,Polo", CLUBS, "Ann:Go Bo:Go Cy:Polo"),
    ("from,to / Zoë,Bo Li / zoe,Cy / Bo  Li,Cy / Cy,Zoë", "Bo  Li-Cy Bo Li-Zoë Cy-Zoë Cy-zoe", "Bo Li-Cy Bo Li-Zoë Cy-Zoë"),
    ("loan_id,branch_id / 1,1 / 1,2 / 2,3", "1:1 1:2 2:3", "1-2 2-3"),
    (",ann,bo,cy / ann,0,1,0 / bo,0,0,1", "ann>bo bo>cy", "ann:bo bo:cy"),
    ("id,1,2,3,4 / 1,0,1,1,0 / 3,0,0,0,1 / 4,0,0,0,0", "1>2 1>3 3>4", "1:2 1:3 3:4"),
    ("0 1 9 / 0 0 1 / 9 0 0", "1>2 2>3", "1>2 1>3 2>3 3>1"),
    ("Go,Polo,Jazz / Ann,Ann,Bo / Bo,Cy, / Di,,", "Go:Ann Go:Bo Go:Di Jazz:Bo Polo:Ann Polo:Cy", None),
    ("Team 1,Team 2,Team 3 / A,C,E / B,D,A", "Team 1:A Team 1:B Team 2:C Team 2:D Team 3:A Team 3:E", None),
]  # fmt: skip


@pytest.mark.parametrize("text, taken, other", DOUBTED)
def test_a_doubt_has_answers_that_settle_it(text, taken, other):
    network = read(text)
    doubt = only_doubt(network)
    assert ties(network) == taken
    for answer, expected in zip(doubt.answers, (taken, other), strict=False):
        again = read(text, **answer.options)
        assert again.size_text in answer.gives and expected in (ties(again), None)
        assert doubt.question not in [left.question for left in again.doubts]
