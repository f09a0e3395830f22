<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated, and not reviewed by a native speaker. Compile with Qt's lrelease. -->
<TS version="2.1" language="ko">
<context>
<name>HullWorkbench</name>
<message><source>A child</source><translation>아동용</translation></message>
<message><source>A mould of two halves. Select a sole or a solid.</source><translation>상하 두 쪽의 금형입니다. 밑창이나 솔리드를 선택하세요.</translation></message>
<message><source>A rudder or a fin keel from a section. Nothing need be selected.</source><translation>단면으로 방향타나 핀 킬을 만듭니다. 아무것도 선택하지 않아도 됩니다.</translation></message>
<message><source>A ship or a boat from its main dimensions. Nothing need be selected.</source><translation>주요 치수로 선박이나 보트를 만듭니다. 아무것도 선택하지 않아도 됩니다.</translation></message>
<message><source>A sole's edge in space. Choose files, select a last, or first select the outline and then up to two profiles.</source><translation>밑창의 3차원 가장자리입니다. 파일을 고르거나, 라스트를 선택하거나, 외곽선 다음에 프로파일을 두 개까지 선택하세요.</translation></message>
<message><source>A solid of a given thickness on a surface. Select a shell or a hull.</source><translation>곡면에 주어진 두께의 솔리드를 입힙니다. 셸이나 선체를 선택하세요.</translation></message>
<message><source>A solid sole. Select a gauge curve, and then any lower one.</source><translation>솔리드 밑창입니다. 게이지 곡선을 선택하고, 아래 곡선이 있으면 이어서 선택하세요.</translation></message>
<message><source>Across</source><translation>가로로</translation></message>
<message><source>All</source><translation>모두</translation></message>
<message><source>Allowance</source><translation>정삭 여유</translation></message>
<message><source>Aluminium</source><translation>알루미늄</translation></message>
<message><source>An adult</source><translation>성인용</translation></message>
<message><source>Annealing</source><translation>담금질 계산 중</translation></message>
<message><source>Areas</source><translation>면적</translation></message>
<message><source>As found</source><translation>찾은 대로</translation></message>
<message><source>As it lies</source><translation>놓인 그대로</translation></message>
<message><source>As stated, or m</source><translation>파일에 적힌 단위, 없으면 m</translation></message>
<message><source>As suits the curves</source><translation>곡선에 맞게</translation></message>
<message><source>Automatic</source><translation>자동</translation></message>
<message><source>Ball diameter</source><translation>볼 엔드밀 지름</translation></message>
<message><source>Ball for corners</source><translation>코너용 볼 엔드밀</translation></message>
<message><source>Baseline z</source><translation>기선 z</translation></message>
<message><source>Beam</source><translation>선폭</translation></message>
<message><source>Before each name</source><translation>이름 접두어</translation></message>
<message><source>Bilge or chine</source><translation>빌지 또는 차인</translation></message>
<message><source>Block coefficient</source><translation>방형 계수</translation></message>
<message><source>Bonjean curves</source><translation>본전 곡선</translation></message>
<message><source>Both feet</source><translation>양발</translation></message>
<message><source>Both sides</source><translation>양현</translation></message>
<message><source>Both, closed</source><translation>둘 다, 닫힌 상태</translation></message>
<message><source>Both, side by side</source><translation>둘 다, 나란히</translation></message>
<message><source>Bottom</source><translation>선저</translation></message>
<message><source>Bottom pattern</source><translation>바닥 패턴</translation></message>
<message><source>Bottom seams y</source><translation>선저 심 y</translation></message>
<message><source>Boundary</source><translation>경계</translation></message>
<message><source>Bow</source><translation>선수</translation></message>
<message><source>Breadths</source><translation>폭</translation></message>
<message><source>Bulbous bow</source><translation>구상 선수</translation></message>
<message><source>Buttocks</source><translation>버톡</translation></message>
<message><source>Buttocks y</source><translation>버톡 y</translation></message>
<message><source>Butts x</source><translation>버트 x</translation></message>
<message><source>By its fullness</source><translation>비대도에 따라</translation></message>
<message><source>Cap the open ends</source><translation>열린 끝 막기</translation></message>
<message><source>Cargo ship</source><translation>화물선</translation></message>
<message><source>Centre of buoyancy x</source><translation>부심 x</translation></message>
<message><source>Centre of gravity</source><translation>무게 중심</translation></message>
<message><source>Change a face locally. Select its shape, and then take each curve in turn.</source><translation>면을 국부적으로 바꿉니다. 형상을 선택한 뒤 각 곡선을 차례로 가져오세요.</translation></message>
<message><source>Check continuity</source><translation>연속성 검사</translation></message>
<message><source>Checking the programs</source><translation>프로그램 검사 중</translation></message>
<message><source>Choose a file of offsets, or select a spreadsheet or the curves of stations.</source><translation>오프셋 파일을 고르거나, 스프레드시트 또는 스테이션 곡선을 선택하세요.</translation></message>
<message><source>Choose the files, select a last, or select the outline and then its profiles.</source><translation>파일을 고르거나, 라스트를 선택하거나, 외곽선 다음에 프로파일을 선택하세요.</translation></message>
<message><source>Cold strain (%)</source><translation>냉간 변형률 (%)</translation></message>
<message><source>Collapsed</source><translation>퇴화 사각</translation></message>
<message><source>Colour each offset by its distance from the surface. Select a fitted hull.</source><translation>곡면과의 거리에 따라 각 오프셋에 색을 입힙니다. 피팅한 선체를 선택하세요.</translation></message>
<message><source>ColourMap</source><translation>색상 분포</translation></message>
<message><source>Colours</source><translation>색상</translation></message>
<message><source>Combs</source><translation>곡률 빗</translation></message>
<message><source>Compare methods</source><translation>방법 비교</translation></message>
<message><source>Comparing the methods</source><translation>방법 비교 중</translation></message>
<message><source>Comparison</source><translation>비교</translation></message>
<message><source>Continuity</source><translation>연속성</translation></message>
<message><source>Convex, saddle and developable regions. Select any faces.</source><translation>볼록, 안장, 가전 영역을 찾습니다. 면을 선택하세요.</translation></message>
<message><source>Cross curves (t)</source><translation>복원력 교차 곡선 (t)</translation></message>
<message><source>Curvature</source><translation>곡률</translation></message>
<message><source>Curvature combs</source><translation>곡률 빗</translation></message>
<message><source>Curve of the outline</source><translation>외곽선의 곡선 번호</translation></message>
<message><source>Curve of the profile</source><translation>프로파일의 곡선 번호</translation></message>
<message><source>Curve on the face</source><translation>면 위의 곡선</translation></message>
<message><source>Cutting</source><translation>가공</translation></message>
<message><source>Cutting jobs</source><translation>가공 작업 만들기</translation></message>
<message><source>Deck edge</source><translation>갑판 현측선</translation></message>
<message><source>Degree</source><translation>차수</translation></message>
<message><source>Density (t/m³)</source><translation>밀도 (t/m³)</translation></message>
<message><source>Depth</source><translation>깊이</translation></message>
<message><source>Depth of marks</source><translation>금긋기 깊이</translation></message>
<message><source>Design</source><translation>설계 선형</translation></message>
<message><source>Design a hull</source><translation>선형 설계</translation></message>
<message><source>Design draft</source><translation>설계 흘수</translation></message>
<message><source>Developable panels</source><translation>전개 가능한 패널</translation></message>
<message><source>Developing the plates</source><translation>외판 전개 중</translation></message>
<message><source>Deviation map</source><translation>편차 분포</translation></message>
<message><source>Deviations</source><translation>편차</translation></message>
<message><source>Direction</source><translation>방향</translation></message>
<message><source>Direction of passes</source><translation>가공 방향</translation></message>
<message><source>Divide, class and develop plates. Select a hull, and any curves of seams.</source><translation>외판을 나누고 분류하고 전개합니다. 선체를 선택하고, 심 곡선이 있으면 함께 선택하세요.</translation></message>
<message><source>Dividing the hull</source><translation>선체 분할 중</translation></message>
<message><source>Dowel diameter</source><translation>맞춤 핀 지름</translation></message>
<message><source>Down</source><translation>아래로</translation></message>
<message><source>Draft</source><translation>흘수</translation></message>
<message><source>Draft angle</source><translation>빼기 구배</translation></message>
<message><source>Draft map</source><translation>빼기 구배 지도</translation></message>
<message><source>DraftMap</source><translation>빼기 구배 지도</translation></message>
<message><source>Drafts</source><translation>흘수 목록</translation></message>
<message><source>Drag an offset in the 3D view, or change its cell.</source><translation>3D 뷰에서 오프셋을 끌거나 셀의 값을 바꾸세요.</translation></message>
<message><source>Drag offsets in the 3D view, or change their cells. Select a fitted hull.</source><translation>3D 뷰에서 오프셋을 끌거나 셀의 값을 바꿉니다. 피팅된 선체를 선택하세요.</translation></message>
<message><source>Draw the water at</source><translation>수면을 그릴 횡경사각</translation></message>
<message><source>Drawing the patterns</source><translation>본 작성 중</translation></message>
<message><source>Drawing the plates</source><translation>외판 도면 작성 중</translation></message>
<message><source>Drawing the sheets</source><translation>원판 도면 작성 중</translation></message>
<message><source>Drawing the shell expansion</source><translation>외판 전개도 작성 중</translation></message>
<message><source>Edge radius</source><translation>모서리 반지름</translation></message>
<message><source>Edit by a curve</source><translation>곡선으로 편집</translation></message>
<message><source>EditedFace</source><translation>편집한 면</translation></message>
<message><source>End angle</source><translation>끝 각도</translation></message>
<message><source>Every size from the model's. Select a gauge curve, a sole or its mould.</source><translation>기준 치수에서 모든 치수를 만듭니다. 게이지 곡선, 밑창 또는 그 금형을 선택하세요.</translation></message>
<message><source>Face that looks up</source><translation>위를 향할 면</translation></message>
<message><source>Fairing the hull</source><translation>선체 페어링 중</translation></message>
<message><source>Feed (mm/min)</source><translation>이송 속도 (mm/min)</translation></message>
<message><source>File (optional)</source><translation>파일 (선택 사항)</translation></message>
<message><source>Finding the cells</source><translation>셀 찾는 중</translation></message>
<message><source>Finding the feather edge</source><translation>페더 에지를 찾는 중</translation></message>
<message><source>Finding the regions</source><translation>영역 찾는 중</translation></message>
<message><source>Finishing</source><translation>정삭</translation></message>
<message><source>Finishing depth</source><translation>정삭 깊이</translation></message>
<message><source>Finishing only</source><translation>정삭만</translation></message>
<message><source>Fit a closed hull. Choose a file, or first select a spreadsheet or the curves of stations.</source><translation>닫힌 선체를 피팅합니다. 파일을 고르거나, 먼저 스프레드시트 또는 스테이션 곡선을 선택하세요.</translation></message>
<message><source>Fit curves of few poles. Select polylines or curves, or a hull for all its stations.</source><translation>조정점이 적은 곡선을 피팅합니다. 폴리라인이나 곡선을, 모든 스테이션에는 선체를 선택하세요.</translation></message>
<message><source>Fitting the curves</source><translation>곡선 피팅 중</translation></message>
<message><source>Fitting the sections</source><translation>단면 피팅 중</translation></message>
<message><source>Flat radius</source><translation>평탄 기준 반지름</translation></message>
<message><source>Flooding angle</source><translation>해수 유입각</translation></message>
<message><source>Flotation</source><translation>부양 상태</translation></message>
<message><source>Foil</source><translation>포일</translation></message>
<message><source>Footwear</source><translation>신발</translation></message>
<message><source>FormCurve</source><translation>형상 곡선</translation></message>
<message><source>Format</source><translation>형식</translation></message>
<message><source>Frames x</source><translation>프레임 x</translation></message>
<message><source>Free-form surfaces for shipyards, model shops and footwear</source><translation>조선소, 모형 제작소, 신발 산업을 위한 자유 곡면</translation></message>
<message><source>Free-surface moment (t m)</source><translation>자유 표면 모멘트 (t m)</translation></message>
<message><source>From two sides</source><translation>양면 가공</translation></message>
<message><source>Full</source><translation>전폭</translation></message>
<message><source>Gap</source><translation>간격</translation></message>
<message><source>Gate width</source><translation>게이트 너비</translation></message>
<message><source>Gauge</source><translation>게이지</translation></message>
<message><source>Gauge curve</source><translation>게이지 곡선</translation></message>
<message><source>Gaussian</source><translation>가우스 곡률</translation></message>
<message><source>Grading</source><translation>그레이딩 중</translation></message>
<message><source>Groove width</source><translation>홈 너비</translation></message>
<message><source>Half</source><translation>반폭</translation></message>
<message><source>Halves to give</source><translation>출력할 금형</translation></message>
<message><source>Hard-chine boat</source><translation>하드 차인 보트</translation></message>
<message><source>Heel</source><translation>횡경사각</translation></message>
<message><source>Heel depth</source><translation>굽 깊이</translation></message>
<message><source>Heel height</source><translation>굽 높이</translation></message>
<message><source>Heel height per size</source><translation>사이즈당 굽 높이</translation></message>
<message><source>Heel length</source><translation>굽 길이</translation></message>
<message><source>Heeling</source><translation>횡경사 계산 중</translation></message>
<message><source>Heels</source><translation>횡경사각 목록</translation></message>
<message><source>Heights</source><translation>높이</translation></message>
<message><source>Holder diameter</source><translation>홀더 지름</translation></message>
<message><source>How the lines bend, and where they change side. Select any hull shape.</source><translation>선이 휘는 정도와 휘는 방향이 바뀌는 곳. 선체 형상을 선택하세요.</translation></message>
<message><source>How the table is read</source><translation>표를 읽은 방식</translation></message>
<message><source>Hull</source><translation>선체</translation></message>
<message><source>Hull from offsets</source><translation>오프셋으로 선체 만들기</translation></message>
<message><source>Hydrostatics</source><translation>유체정역학 계산</translation></message>
<message><source>Inner profile</source><translation>안쪽 프로파일</translation></message>
<message><source>Inner side</source><translation>내측 방향</translation></message>
<message><source>Inside</source><translation>안쪽</translation></message>
<message><source>Inside out</source><translation>안팎 뒤집기</translation></message>
<message><source>Its new shape</source><translation>곡선의 새 모양</translation></message>
<message><source>Keel</source><translation>용골</translation></message>
<message><source>Keel up</source><translation>용골을 위로</translation></message>
<message><source>Keep offsets that look like typos</source><translation>오타로 보이는 오프셋도 사용</translation></message>
<message><source>Keep the outline as drawn</source><translation>외곽선을 그린 대로 유지</translation></message>
<message><source>Kind</source><translation>종류</translation></message>
<message><source>Knuckle angle</source><translation>너클 각도</translation></message>
<message><source>Knuckles</source><translation>너클</translation></message>
<message><source>Knuckles from a file</source><translation>파일의 너클</translation></message>
<message><source>Largest plate</source><translation>최대 판 크기</translation></message>
<message><source>Largest principal</source><translation>최대 주곡률</translation></message>
<message><source>Layer of the inner profile</source><translation>안쪽 프로파일의 레이어</translation></message>
<message><source>Layer of the outer profile</source><translation>외측 윤곽의 레이어</translation></message>
<message><source>Layer of the outline</source><translation>외곽선의 레이어</translation></message>
<message><source>Layer of the profile</source><translation>측면 윤곽의 레이어</translation></message>
<message><source>Layer of the tread</source><translation>트레드의 레이어</translation></message>
<message><source>Leading edge of the root</source><translation>뿌리의 앞전</translation></message>
<message><source>Leading edge towards -x</source><translation>앞전을 -x 쪽으로</translation></message>
<message><source>Leave the deck off</source><translation>갑판 제외</translation></message>
<message><source>Length</source><translation>길이</translation></message>
<message><source>Length of the tread</source><translation>트레드 길이</translation></message>
<message><source>Lines</source><translation>선도</translation></message>
<message><source>Lines at K</source><translation>등곡률선 K</translation></message>
<message><source>Lines plan</source><translation>선도</translation></message>
<message><source>Loft</source><translation>로프트</translation></message>
<message><source>Lower</source><translation>하형</translation></message>
<message><source>Lower centre</source><translation>아래 중심</translation></message>
<message><source>Lower corner</source><translation>아래 모서리</translation></message>
<message><source>Make CAM jobs for a model. Select a solid or a surface.</source><translation>모형의 CAM 작업을 만듭니다. 솔리드나 곡면을 선택하세요.</translation></message>
<message><source>Making the patches</source><translation>패치 만드는 중</translation></message>
<message><source>Making the plates' faces</source><translation>외판 면 생성 중</translation></message>
<message><source>Margin</source><translation>마진</translation></message>
<message><source>Mass (t)</source><translation>질량 (t)</translation></message>
<message><source>Material</source><translation>재료</translation></message>
<message><source>Mean</source><translation>평균 곡률</translation></message>
<message><source>Measuring each draft</source><translation>흘수별 계산 중</translation></message>
<message><source>Measuring the new hull</source><translation>새 선체 측정 중</translation></message>
<message><source>Measuring the thickness</source><translation>두께 측정 중</translation></message>
<message><source>Method</source><translation>방법</translation></message>
<message><source>Methods</source><translation>방법</translation></message>
<message><source>Middle of the tread</source><translation>트레드 중심</translation></message>
<message><source>Minor share</source><translation>무시할 비율</translation></message>
<message><source>Mirror half a hull into a solid</source><translation>반쪽 선체를 대칭 복사해 솔리드로 만들기</translation></message>
<message><source>Mondopoint</source><translation>몬도포인트</translation></message>
<message><source>More options</source><translation>옵션 더 보기</translation></message>
<message><source>Mould</source><translation>금형</translation></message>
<message><source>Moulds</source><translation>금형</translation></message>
<message><source>Move offsets</source><translation>오프셋 옮기기</translation></message>
<message><source>Moving the edges</source><translation>모서리 이동 중</translation></message>
<message><source>Moving the faces</source><translation>면 이동 중</translation></message>
<message><source>NACA number</source><translation>NACA 번호</translation></message>
<message><source>NACA number at the tip</source><translation>끝단의 NACA 번호</translation></message>
<message><source>Narrowest plate</source><translation>최소 외판 폭</translation></message>
<message><source>Nesting the plates</source><translation>외판 네스팅 중</translation></message>
<message><source>Network</source><translation>곡선망 곡면</translation></message>
<message><source>New dimensions, fullness and centre of buoyancy. Select any hull shape.</source><translation>치수, 비대도, 부심을 바꿉니다. 선체 형상을 선택하세요.</translation></message>
<message><source>No deck</source><translation>갑판 제외</translation></message>
<message><source>Object in a document</source><translation>문서 안의 객체</translation></message>
<message><source>Offsets</source><translation>오프셋</translation></message>
<message><source>Offsets in inches</source><translation>인치 단위 오프셋</translation></message>
<message><source>One smooth shell on a network of curves. Select edges, wires or sketches.</source><translation>곡선망 위에 매끄러운 셸을 만듭니다. 모서리, 와이어 또는 스케치를 선택하세요.</translation></message>
<message><source>Only the curves</source><translation>곡선만</translation></message>
<message><source>Only these faces</source><translation>이 면만</translation></message>
<message><source>Operations</source><translation>가공 작업</translation></message>
<message><source>Or a last</source><translation>또는 라스트</translation></message>
<message><source>Or a reach</source><translation>또는 영향 거리</translation></message>
<message><source>Or a table of sizes</source><translation>또는 사이즈 표</translation></message>
<message><source>Or curves from a file</source><translation>또는 파일의 곡선</translation></message>
<message><source>Origin</source><translation>원점</translation></message>
<message><source>Outer profile</source><translation>바깥쪽 프로파일</translation></message>
<message><source>Outline</source><translation>외곽선</translation></message>
<message><source>Outside</source><translation>바깥쪽</translation></message>
<message><source>Paper</source><translation>용지</translation></message>
<message><source>Paris points</source><translation>파리 포인트</translation></message>
<message><source>Parting the mould</source><translation>금형을 분할하는 중</translation></message>
<message><source>Patches</source><translation>패치</translation></message>
<message><source>Perpendiculars x</source><translation>수선(垂線) x</translation></message>
<message><source>Pick faces of the shape that is cut, and nothing else.</source><translation>가공할 형상의 면만 선택하세요.</translation></message>
<message><source>Plate table</source><translation>외판 표</translation></message>
<message><source>Plates</source><translation>외판</translation></message>
<message><source>Plating</source><translation>외판 분할</translation></message>
<message><source>Plunge feed (mm/min)</source><translation>수직 이송 속도 (mm/min)</translation></message>
<message><source>Plywood</source><translation>합판</translation></message>
<message><source>Poles</source><translation>조정점 수</translation></message>
<message><source>Post jobs, simulate them and write their programs. Select jobs, or nothing for all.</source><translation>작업을 후처리하고 시뮬레이션한 뒤 프로그램을 씁니다. 작업을 선택하세요. 선택하지 않으면 모두 처리합니다.</translation></message>
<message><source>Post-processor</source><translation>포스트 프로세서</translation></message>
<message><source>Preview</source><translation>미리 보기</translation></message>
<message><source>Profile</source><translation>측면 윤곽</translation></message>
<message><source>Profile (optional)</source><translation>측면 윤곽 (선택 사항)</translation></message>
<message><source>Project</source><translation>투영</translation></message>
<message><source>Project onto faces. Select points or curves, and the faces.</source><translation>면에 투영합니다. 점이나 곡선, 그리고 면을 선택하세요.</translation></message>
<message><source>Projecting</source><translation>투영 중</translation></message>
<message><source>Projecting the tread</source><translation>트레드를 투영하는 중</translation></message>
<message><source>Projection</source><translation>투영</translation></message>
<message><source>Quartic</source><translation>4차 삼각</translation></message>
<message><source>Range</source><translation>범위</translation></message>
<message><source>Reading the faces</source><translation>면 읽는 중</translation></message>
<message><source>Refresh results</source><translation>결과 새로 고침</translation></message>
<message><source>Region's border</source><translation>영역의 경계</translation></message>
<message><source>Regions</source><translation>영역</translation></message>
<message><source>Results</source><translation>결과</translation></message>
<message><source>Righting levers</source><translation>복원정</translation></message>
<message><source>Righting levers and their criteria. Select any hull shape, and a spreadsheet of weights if you have one.</source><translation>복원정과 그 기준을 계산합니다. 선체 형상을 선택하고, 중량표 스프레드시트가 있으면 함께 선택하세요.</translation></message>
<message><source>Rim height</source><translation>테두리 높이</translation></message>
<message><source>Rim width</source><translation>테두리 너비</translation></message>
<message><source>Root chord</source><translation>뿌리 코드 길이</translation></message>
<message><source>Roughing</source><translation>황삭</translation></message>
<message><source>Roughing only</source><translation>황삭만</translation></message>
<message><source>Roughing tool</source><translation>황삭 공구</translation></message>
<message><source>Round-bilge boat</source><translation>둥근 빌지 보트</translation></message>
<message><source>Scale</source><translation>축척</translation></message>
<message><source>Scallop height</source><translation>스캘럽 높이</translation></message>
<message><source>Scarf</source><translation>스카프 이음</translation></message>
<message><source>Scribe stations</source><translation>스테이션 금긋기</translation></message>
<message><source>Scribe waterlines</source><translation>수선 금긋기</translation></message>
<message><source>Scribing ball</source><translation>마킹용 볼 엔드밀</translation></message>
<message><source>Seams</source><translation>이음매</translation></message>
<message><source>Seams z</source><translation>심 z</translation></message>
<message><source>Section</source><translation>단면</translation></message>
<message><source>Section curves</source><translation>단면 곡선</translation></message>
<message><source>Section file</source><translation>단면 파일</translation></message>
<message><source>SectionCurve</source><translation>단면 곡선</translation></message>
<message><source>Seed</source><translation>시드</translation></message>
<message><source>Select a fitted hull.</source><translation>피팅한 선체를 선택하세요.</translation></message>
<message><source>Select a gauge curve, a sole or its mould.</source><translation>게이지 곡선, 밑창 또는 그 금형을 선택하세요.</translation></message>
<message><source>Select a gauge curve, or an upper and a lower one.</source><translation>게이지 곡선 하나, 또는 위아래 게이지 곡선을 선택하세요.</translation></message>
<message><source>Select a hull shape.</source><translation>선체 형상을 선택하세요.</translation></message>
<message><source>Select a mould.</source><translation>금형을 선택하세요.</translation></message>
<message><source>Select a shell or a solid.</source><translation>셸이나 솔리드를 선택하세요.</translation></message>
<message><source>Select a sole, or any solid.</source><translation>밑창이나 솔리드를 선택하세요.</translation></message>
<message><source>Select any faces, shell or solid.</source><translation>면, 셸 또는 솔리드를 선택하세요.</translation></message>
<message><source>Select polylines or curves, or a fitted hull.</source><translation>폴리라인이나 곡선, 또는 피팅한 선체를 선택하세요.</translation></message>
<message><source>Select the curves, or choose a file of them.</source><translation>곡선을 선택하거나 곡선 파일을 고르세요.</translation></message>
<message><source>Select the face or the solid to edit.</source><translation>편집할 면이나 솔리드를 선택하세요.</translation></message>
<message><source>Select the hull, and any curves of seams.</source><translation>선체를 선택하고, 심 곡선이 있으면 함께 선택하세요.</translation></message>
<message><source>Select the points or curves, and the faces to project onto.</source><translation>점이나 곡선, 그리고 투영할 면을 선택하세요.</translation></message>
<message><source>Select the profile's curves too, or choose a file of offsets.</source><translation>측면 윤곽 곡선도 선택하거나, 오프셋 파일을 고르세요.</translation></message>
<message><source>Select the solid, surface or mesh to cut.</source><translation>가공할 솔리드, 곡면 또는 메시를 선택하세요.</translation></message>
<message><source>Set the direction at the end</source><translation>끝 방향 지정</translation></message>
<message><source>Set the direction at the start</source><translation>시작 방향 지정</translation></message>
<message><source>Setup</source><translation>셋업</translation></message>
<message><source>Sharp trailing edge</source><translation>날카로운 뒷전</translation></message>
<message><source>Sheet</source><translation>시트</translation></message>
<message><source>Shell plates</source><translation>외판</translation></message>
<message><source>Show draft and undercuts. Select a mould.</source><translation>빼기 구배와 언더컷을 표시합니다. 금형을 선택하세요.</translation></message>
<message><source>Show the base surface</source><translation>기준 곡면 표시</translation></message>
<message><source>Show zebra stripes</source><translation>얼룩말 무늬 표시</translation></message>
<message><source>Shrinkage (%)</source><translation>수축률 (%)</translation></message>
<message><source>Side</source><translation>선측</translation></message>
<message><source>Side profile</source><translation>측면 프로파일</translation></message>
<message><source>Size run</source><translation>그레이딩</translation></message>
<message><source>Size table</source><translation>사이즈 표</translation></message>
<message><source>Size {name}</source><translation>사이즈 {name}</translation></message>
<message><source>Sizes</source><translation>사이즈 목록</translation></message>
<message><source>Skin</source><translation>외판</translation></message>
<message><source>Smallest principal</source><translation>최소 주곡률</translation></message>
<message><source>Smoothing</source><translation>평활화</translation></message>
<message><source>Sole</source><translation>밑창</translation></message>
<message><source>Span</source><translation>스팬</translation></message>
<message><source>Spindle (rpm)</source><translation>주축 회전수 (rpm)</translation></message>
<message><source>Stability</source><translation>복원성</translation></message>
<message><source>Start angle</source><translation>시작 각도</translation></message>
<message><source>Station spacing</source><translation>스테이션 간격</translation></message>
<message><source>Stations</source><translation>스테이션</translation></message>
<message><source>Stations run</source><translation>스테이션 방향</translation></message>
<message><source>Stations x</source><translation>스테이션 x</translation></message>
<message><source>Stations, waterlines and buttocks. Select any hull shape.</source><translation>스테이션, 수선, 버톡을 그립니다. 선체 형상을 선택하세요.</translation></message>
<message><source>Steel</source><translation>강재</translation></message>
<message><source>Stem</source><translation>선수재</translation></message>
<message><source>Step-down</source><translation>절입 깊이</translation></message>
<message><source>Stepover</source><translation>스텝오버</translation></message>
<message><source>Stock sheet</source><translation>원판</translation></message>
<message><source>Stock thickness</source><translation>소재 두께</translation></message>
<message><source>Stop</source><translation>중지</translation></message>
<message><source>Stopped. Nothing was changed.</source><translation>중지했습니다. 바뀐 것은 없습니다.</translation></message>
<message><source>Stretch the profile</source><translation>프로파일 늘이기</translation></message>
<message><source>Surface a network</source><translation>곡선망 곡면화</translation></message>
<message><source>Surfaces</source><translation>곡면</translation></message>
<message><source>Sweep</source><translation>후퇴각</translation></message>
<message><source>System</source><translation>사이즈 체계</translation></message>
<message><source>Tabs</source><translation>탭</translation></message>
<message><source>Tabulate and plot the fitting methods. Select a fitted hull.</source><translation>피팅 방법을 표와 그래프로 비교합니다. 피팅한 선체를 선택하세요.</translation></message>
<message><source>Take the selection</source><translation>선택한 것 가져오기</translation></message>
<message><source>Tangent to faces</source><translation>접할 면</translation></message>
<message><source>Tangent to faces from a file</source><translation>접할 면 파일</translation></message>
<message><source>Teeth (%)</source><translation>빗살 (%)</translation></message>
<message><source>The document has been closed. Press Cancel.</source><translation>문서가 닫혔습니다. 취소를 누르세요.</translation></message>
<message><source>The document has no CAM job. Make the cutting jobs first.</source><translation>문서에 CAM 작업이 없습니다. 먼저 가공 작업을 만드세요.</translation></message>
<message><source>The finer end</source><translation>더 날씬한 쪽</translation></message>
<message><source>The gap and angle at every seam, and zebra stripes. Select any shell.</source><translation>각 이음매의 틈과 각도, 얼룩말 무늬를 보여 줍니다. 셸을 선택하세요.</translation></message>
<message><source>The model is for</source><translation>기준 모델의 대상</translation></message>
<message><source>The model's size</source><translation>모델 사이즈</translation></message>
<message><source>The other foot</source><translation>반대쪽 발</translation></message>
<message><source>The shape's own</source><translation>형상의 원점</translation></message>
<message><source>The tread is lettering</source><translation>트레드가 글자임</translation></message>
<message><source>Thickness</source><translation>두께</translation></message>
<message><source>Three-sided patches</source><translation>삼각 패치</translation></message>
<message><source>Tip chord</source><translation>끝단 코드 길이</translation></message>
<message><source>To read the offsets in another way, choose their file again.</source><translation>오프셋을 다르게 읽으려면 파일을 다시 선택하세요.</translation></message>
<message><source>Toe spring</source><translation>토 스프링</translation></message>
<message><source>Toe spring per size</source><translation>사이즈당 토 스프링</translation></message>
<message><source>Tolerance</source><translation>허용 오차</translation></message>
<message><source>Tool controller</source><translation>공구 컨트롤러</translation></message>
<message><source>Tool length</source><translation>공구 길이</translation></message>
<message><source>Top centre</source><translation>위 중심</translation></message>
<message><source>Top corner</source><translation>위 모서리</translation></message>
<message><source>Top outline</source><translation>평면 외곽선</translation></message>
<message><source>Transom</source><translation>트랜섬</translation></message>
<message><source>Travel</source><translation>이송 범위</translation></message>
<message><source>Tread</source><translation>트레드</translation></message>
<message><source>Tread depth</source><translation>트레드 깊이</translation></message>
<message><source>Tread or logo</source><translation>트레드 또는 로고</translation></message>
<message><source>Trim</source><translation>트림</translation></message>
<message><source>Two halves</source><translation>좌우 반쪽</translation></message>
<message><source>UK</source><translation>영국</translation></message>
<message><source>US</source><translation>미국</translation></message>
<message><source>Underside</source><translation>밑면</translation></message>
<message><source>Undersize</source><translation>축소량</translation></message>
<message><source>Unit</source><translation>단위</translation></message>
<message><source>Up</source><translation>위로</translation></message>
<message><source>Up, in a model</source><translation>모델의 위쪽</translation></message>
<message><source>Upper</source><translation>상형</translation></message>
<message><source>Usual</source><translation>기본</translation></message>
<message><source>Variation</source><translation>변환 선형</translation></message>
<message><source>Vary a hull</source><translation>선형 변환</translation></message>
<message><source>Vent depth</source><translation>벤트 깊이</translation></message>
<message><source>Verification</source><translation>검증</translation></message>
<message><source>Verify and write programs</source><translation>검증 후 프로그램 쓰기</translation></message>
<message><source>Volume, centres and coefficients. Select any hull shape.</source><translation>용적, 중심, 계수를 구합니다. 선체 형상을 선택하세요.</translation></message>
<message><source>Wall</source><translation>벽 두께</translation></message>
<message><source>Wall profile</source><translation>측벽 프로파일</translation></message>
<message><source>Waterline spacing</source><translation>수선 간격</translation></message>
<message><source>Waterlines</source><translation>수선</translation></message>
<message><source>Waterlines z</source><translation>수선 z</translation></message>
<message><source>Weights</source><translation>가중치</translation></message>
<message><source>Widest gap</source><translation>최대 틈</translation></message>
<message><source>Width per size</source><translation>사이즈당 폭</translation></message>
<message><source>Work out again whatever is out of date. Nothing need be selected.</source><translation>최신이 아닌 결과를 다시 계산합니다. 선택할 것은 없습니다.</translation></message>
<message><source>Write files to</source><translation>파일을 쓸 폴더</translation></message>
<message><source>Write programs in inches</source><translation>프로그램을 인치로 쓰기</translation></message>
<message><source>Zebra</source><translation>얼룩말 무늬</translation></message>
<message><source>out of date</source><translation>최신 아님</translation></message>
<message><source>All files</source><translation>모든 파일</translation></message>
<message><source>Cutter paths</source><translation>공구 경로</translation></message>
<message><source>Double-click Design in the tree to change its beam. The network follows.</source><translation>트리에서 설계를 더블클릭해 폭을 바꿔 보세요. 곡선망이 따라 바뀝니다.</translation></message>
<message><source>Double-click Plating in the tree to change the largest plate, or to write the shop's drawings to a folder.</source><translation>트리에서 외판을 더블클릭하면 최대 판 크기를 바꾸거나 공장용 도면을 폴더에 쓸 수 있습니다.</translation></message>
<message><source>Double-click Sole in the tree to change its thickness. The mould follows.</source><translation>트리에서 밑창을 더블클릭해 두께를 바꿔 보세요. 금형이 따라 바뀝니다.</translation></message>
<message><source>Double-click an operation of a job to change it. Then choose Verify and write programs for the G-code.</source><translation>작업의 공정을 더블클릭해 바꿔 보세요. 그런 다음 프로그램을 검증하고 쓰면 G 코드가 나옵니다.</translation></message>
<message><source>Draw and float it</source><translation>선도와 부양</translation></message>
<message><source>Fair it</source><translation>순정</translation></message>
<message><source>Files that it reads</source><translation>읽을 수 있는 파일</translation></message>
<message><source>Foil from a section</source><translation>단면으로 만드는 날개</translation></message>
<message><source>Gauge curve of a sole or a last</source><translation>밑창 또는 라스트의 게이지 곡선</translation></message>
<message><source>Hull Workbench met a fault of its own, and nothing was changed: {error}. The Report view has the details if it is set to show log messages.</source><translation>Hull Workbench 자체의 오류이며 아무것도 바뀌지 않았습니다: {error}. 보고서 보기에서 로그 메시지를 켜면 자세한 내용이 나옵니다.</translation></message>
<message><source>Last</source><translation>라스트</translation></message>
<message><source>Made from: {labels}</source><translation>대상: {labels}</translation></message>
<message><source>Make a hull</source><translation>선체 만들기</translation></message>
<message><source>Network of curves</source><translation>곡선망</translation></message>
<message><source>Open a finished example of each trade, or a file. Nothing need be selected.</source><translation>분야별 완성 예제나 파일을 엽니다. 아무것도 선택하지 않아도 됩니다.</translation></message>
<message><source>Plywood boat</source><translation>합판 보트</translation></message>
<message><source>Ship from offsets</source><translation>오프셋으로 만든 배</translation></message>
<message><source>Show this while no document is open</source><translation>열린 문서가 없을 때 표시</translation></message>
<message><source>Sole and mould</source><translation>밑창과 금형</translation></message>
<message><source>Start</source><translation>시작</translation></message>
<message><source>Start from a file of your own</source><translation>내 파일로 시작</translation></message>
<message><source>Start with an example</source><translation>예제로 시작</translation></message>
<message><source>The values have changed. Press Preview to see them.</source><translation>값이 바뀌었습니다. 미리 보기를 눌러 확인하세요.</translation></message>
<message><source>These wait for a refresh: {labels}</source><translation>새로 고쳐야 할 결과: {labels}</translation></message>
<message><source>Typo?</source><translation>오타?</translation></message>
<message><source>Values from last time. Use the defaults</source><translation>지난번 값입니다. 기본값 사용</translation></message>
<message><source>Written to {path}</source><translation>저장 위치: {path}</translation></message>
<message><source>a folder (optional)</source><translation>폴더 (선택 사항)</translation></message>
<message><source>automatic</source><translation>자동</translation></message>
<message><source>corner</source><translation>코너</translation></message>
<message><source>length</source><translation>길이</translation></message>
<message><source>not given</source><translation>없음</translation></message>
<message><source>or m,mm,mm</source><translation>또는 m,mm,mm</translation></message>
<message><source>required</source><translation>필수</translation></message>
<message><source>such as 2, 4, 6 or 2:10:0.5</source><translation>예: 2, 4, 6 또는 2:10:0.5</translation></message>
<message><source>thickness</source><translation>두께</translation></message>
<message><source>width</source><translation>너비</translation></message>
<message><source>{name} was not opened. Close the open panel, and try again.</source><translation>{name} 파일을 열지 않았습니다. 열린 패널을 닫고 다시 시도하세요.</translation></message>
<message><source>A0</source><translation>A0</translation></message>
<message><source>A1</source><translation>A1</translation></message>
<message><source>A2</source><translation>A2</translation></message>
<message><source>A3</source><translation>A3</translation></message>
<message><source>A4</source><translation>A4</translation></message>
<message><source>ANSI A</source><translation>ANSI A</translation></message>
<message><source>ANSI B</source><translation>ANSI B</translation></message>
<message><source>ANSI C</source><translation>ANSI C</translation></message>
<message><source>ANSI D</source><translation>ANSI D</translation></message>
<message><source>ANSI E</source><translation>ANSI E</translation></message>
<message><source>Drawing page</source><translation>도면 페이지</translation></message>
<message><source>Lines page</source><translation>선도 페이지</translation></message>
<message><source>LinesPage</source><translation>선도 페이지</translation></message>
<message><source>Page as DXF (optional)</source><translation>페이지를 DXF로 (선택 사항)</translation></message>
<message><source>There is no page to write. Tick Drawing page.</source><translation>쓸 페이지가 없습니다. 도면 페이지를 선택하세요.</translation></message>
<message><source>{count} curves, within {worst} of their points.</source><translation>곡선 {count}개, 점에서 {worst} 이내입니다.</translation></message>
<message><source>Files of the same names that are already there will be replaced.</source><translation>이미 있는 같은 이름의 파일은 덮어씁니다.</translation></message>
<message><source>{label} is only partly given. Fill in the rest, with 0 if you mean 0.</source><translation>{label} 값이 일부만 입력되었습니다. 나머지도 입력하세요. 0이면 0을 입력합니다.</translation></message>
<message><source>Double-click Offsets in the tree and change a half breadth. The hull, its lines and its hydrostatics follow.</source><translation>트리에서 오프셋을 더블클릭해 반폭을 바꿔 보세요. 선체, 선도, 유체정역학 값이 따라 바뀝니다.</translation></message>
<message><source>Correct the red cells in your own file or spreadsheet, then press Preview.</source><translation>빨간 칸은 원래 파일이나 스프레드시트에서 고친 뒤 미리 보기를 누르세요.</translation></message>
<message><source>Double-click Design in the tree and change its sizes. Then press Refresh results for new panels.</source><translation>트리에서 설계를 더블클릭해 치수를 바꿔 보세요. 결과를 새로 고치면 새 패널이 나옵니다.</translation></message>
<message><source>Files written earlier are now old. Double-click {label} to write them.</source><translation>전에 쓴 파일은 이제 옛것입니다. 다시 쓰려면 {label} 항목을 더블클릭하세요.</translation></message>
</context>
<context>
<name>App::Property</name>
<message><source>1 for points, 2 for lines and 3 for triangles</source><translation>점은 1, 선은 2, 삼각형은 3</translation></message>
<message><source>A STEP, IGES, DXF or FreeCAD file</source><translation>STEP, IGES, DXF 또는 FreeCAD 파일</translation></message>
<message><source>A closed curve round what may change. If set, it replaces Reach</source><translation>바뀌어도 되는 부분을 둘러싼 닫힌 곡선. 지정하면 Reach 대신 쓰입니다</translation></message>
<message><source>A curve on one of its faces</source><translation>그 면 중 하나 위에 있는 곡선</translation></message>
<message><source>A drawing for the underside</source><translation>밑면에 넣을 도면</translation></message>
<message><source>A fitted hull</source><translation>피팅된 선체</translation></message>
<message><source>A gauge curve, a sole or its mould</source><translation>게이지 곡선, 밑창 또는 그 금형</translation></message>
<message><source>A gauge curve, or any closed curve</source><translation>게이지 곡선 또는 임의의 닫힌 곡선</translation></message>
<message><source>A half by itself has its cavity up</source><translation>한쪽만 출력하면 캐비티가 위를 향합니다</translation></message>
<message><source>A kind of curvature on less of a plate than this does not count</source><translation>판에서 이 비율보다 작은 곡률 종류는 세지 않습니다</translation></message>
<message><source>A list or a range, with the side at -y down. By default, 0:90:5</source><translation>목록 또는 범위. -y 쪽이 내려갑니다. 기본값은 0:90:5</translation></message>
<message><source>A list, 40-44, or first:last:step. A British 12-2 starts with children's sizes</source><translation>목록, 40-44 또는 처음:끝:간격. 영국식 12-2는 아동 치수에서 시작합니다</translation></message>
<message><source>A mesh or a shape. If set, it replaces the drawings</source><translation>메시 또는 형상. 지정하면 도면을 대신합니다</translation></message>
<message><source>A mould</source><translation>금형</translation></message>
<message><source>A narrower strip joins its neighbour</source><translation>이보다 좁은 띠는 이웃 외판에 합칩니다</translation></message>
<message><source>A plate that needs less strain is not heated. By default, the material's</source><translation>변형률이 이보다 작은 외판은 가열하지 않습니다. 기본값은 재료에 따릅니다</translation></message>
<message><source>A polyline or curve to follow. If set, it replaces Points</source><translation>따라갈 폴리라인 또는 곡선. 지정하면 Points 대신 쓰입니다</translation></message>
<message><source>A smaller ball, for what the first cannot reach</source><translation>첫 공구가 닿지 못하는 곳을 위한 더 작은 볼</translation></message>
<message><source>A spreadsheet of weights, in the place of a mass</source><translation>질량 대신 쓰는 중량표 스프레드시트</translation></message>
<message><source>A spreadsheet, or curves of stations. If set, they replace Points</source><translation>스프레드시트 또는 스테이션 곡선. 지정하면 Points 대신 쓰입니다</translation></message>
<message><source>A table, a station file, a drawing or a model</source><translation>표, 스테이션 파일, 도면 또는 모델</translation></message>
<message><source>A thicker model is cut in layers</source><translation>더 두꺼운 모델은 층으로 나누어 가공합니다</translation></message>
<message><source>Add each section's area up to each height</source><translation>각 높이까지의 단면적을 단면마다 추가합니다</translation></message>
<message><source>Along this, either way. By default, to the nearest point</source><translation>이 방향을 따라 양쪽으로. 기본값은 가장 가까운 점입니다</translation></message>
<message><source>Also for a plain sole, which else gets an open block</source><translation>단순한 밑창에도 적용합니다. 끄면 열린 블록 하나가 됩니다</translation></message>
<message><source>Also give each size's mirror image</source><translation>각 치수의 대칭 형상도 만듭니다</translation></message>
<message><source>Also give each size's mould</source><translation>각 치수의 금형도 만듭니다</translation></message>
<message><source>Another below it. If set, it replaces Thickness</source><translation>그 아래의 다른 곡선. 지정하면 Thickness 대신 쓰입니다</translation></message>
<message><source>Any hull shape</source><translation>임의의 선체 형상</translation></message>
<message><source>At the bottom. By default, as at the root</source><translation>아래쪽 끝의 값. 기본값은 뿌리와 같습니다</translation></message>
<message><source>At the top</source><translation>위쪽 끝의 값</translation></message>
<message><source>At which the coefficient and the centre hold</source><translation>계수와 부심의 기준이 되는 흘수</translation></message>
<message><source>Below the underside, at the back. By default, down to the ground</source><translation>뒤쪽에서 밑면 아래로 잰 깊이. 기본값은 지면까지입니다</translation></message>
<message><source>Between perpendiculars, for numbered stations or fractions</source><translation>수선간 길이. 번호로 된 스테이션이나 비율 표에 씁니다</translation></message>
<message><source>Between rasters, and between levels</source><translation>주사선 사이와 등고선 사이의 간격</translation></message>
<message><source>Between the parts on a sheet</source><translation>원판 위 부재 사이의 간격</translation></message>
<message><source>Butts and seams drawn on the hull or on its centreplane</source><translation>선체나 중심면에 그린 버트와 심</translation></message>
<message><source>By default, a cargo ship from a block coefficient of 0.56, and else a round-bilge boat</source><translation>기본값은 방형 계수가 0.56 이상이면 화물선, 그 밖에는 둥근 빌지 보트</translation></message>
<message><source>By default, a fifth of the length's step</source><translation>기본값은 길이 증분의 5분의 1입니다</translation></message>
<message><source>By default, as drawn if that is on the sole, and else the sole's middle</source><translation>기본값은 밑창 위에 있으면 그린 위치, 아니면 밑창의 중심입니다</translation></message>
<message><source>By default, closed or wide sections are lofted, and other networks patched</source><translation>기본적으로 닫혔거나 넓은 단면은 로프트하고, 그 밖의 곡선망은 패치로 덮습니다</translation></message>
<message><source>By default, every layer that shows</source><translation>기본값은 보이는 모든 레이어입니다</translation></message>
<message><source>By default, size / 50,000</source><translation>기본값은 크기 / 50,000입니다</translation></message>
<message><source>By default, the ends of the waterline</source><translation>기본값은 수선의 양 끝입니다</translation></message>
<message><source>By default, the parent's at that draft</source><translation>기본값은 그 흘수에서의 모선의 값</translation></message>
<message><source>By default, the roughing tool's radius</source><translation>기본값은 황삭 공구의 반지름입니다</translation></message>
<message><source>By default, the tip has the root's section</source><translation>기본적으로 끝단은 뿌리와 같은 단면입니다</translation></message>
<message><source>By default, what leaves a scallop of 0.1 mm</source><translation>기본값은 스캘럽 0.1 mm를 남기는 간격입니다</translation></message>
<message><source>By default, where it falls with both ends alike</source><translation>기본값은 선수와 선미의 비대도가 같을 때의 위치</translation></message>
<message><source>Clear this to take back your changes to the curve</source><translation>해제하면 이 곡선의 변경을 되돌립니다</translation></message>
<message><source>Close half a hull into a solid, square to the centreplane where it is round</source><translation>반쪽 선체를 솔리드로 닫습니다. 둥근 곳은 중심면과 직각으로 만납니다</translation></message>
<message><source>Close the open ends and a blunt edge, to give a solid</source><translation>열린 끝과 뭉툭한 모서리를 막아 솔리드로 만듭니다</translation></message>
<message><source>Close the trailing edge, which most sections leave blunt</source><translation>대부분의 단면에서 뭉툭한 뒷전을 닫습니다</translation></message>
<message><source>Closed curves within which the tools' axes stay</source><translation>공구 축이 벗어나지 않는 닫힌 곡선</translation></message>
<message><source>Developable where |K| &lt;= 1/R². For the exact sign, give inf in a shell or zero in the window</source><translation>|K| &lt;= 1/R²이면 전개 가능합니다. 정확한 부호를 보려면 셸에서는 inf, 창에서는 0을 주세요</translation></message>
<message><source>Do not turn it to lie along x, heel first</source><translation>뒤꿈치부터 x축을 따르도록 돌리지 않습니다</translation></message>
<message><source>Draw curvature combs and inflections on the plan</source><translation>선도에 곡률 빗과 변곡점을 그립니다</translation></message>
<message><source>Each one's middle and its two axes</source><translation>각 이름의 중심과 두 축</translation></message>
<message><source>Edges further apart are free. By default, size / 2,000</source><translation>이보다 멀리 떨어진 모서리는 자유 모서리입니다. 기본값은 크기 / 2,000입니다</translation></message>
<message><source>Edges, wires and sketches, in any order</source><translation>모서리, 와이어, 스케치 (순서 무관)</translation></message>
<message><source>Faces that meet at a larger angle are not one plate. By default, the material's</source><translation>이보다 큰 각도로 만나는 면은 한 외판이 되지 않습니다. 기본값은 재료에 따릅니다</translation></message>
<message><source>Fit offsets that look like typos too</source><translation>오타로 보이는 오프셋도 피팅합니다</translation></message>
<message><source>For a hull whose bow is at -x</source><translation>선수가 -x 쪽인 선체에 씁니다</translation></message>
<message><source>For a machine that works in inches</source><translation>인치를 쓰는 기계용</translation></message>
<message><source>For a map of classes, their names from blue to red</source><translation>분류를 나타낼 때, 파랑에서 빨강 순서의 분류 이름</translation></message>
<message><source>For a model with several objects</source><translation>객체가 여러 개인 모델용</translation></message>
<message><source>For a table of fractions</source><translation>비율로 된 표에 필요</translation></message>
<message><source>For a workbook with several tables</source><translation>표가 여러 개인 통합 문서에 필요</translation></message>
<message><source>For all methods but fair</source><translation>fair를 제외한 모든 방법에 적용</translation></message>
<message><source>For all methods but fair: along the length, and round the girth</source><translation>fair 이외의 방법용: 길이 방향과 거스 방향</translation></message>
<message><source>For annealing</source><translation>담금질 기법에 적용</translation></message>
<message><source>For cutting, in mm/min</source><translation>절삭 시, mm/min</translation></message>
<message><source>For full-size patterns. By default, A4 for plywood and aluminium, and none for steel</source><translation>실물 크기 본의 용지. 기본값은 합판과 알루미늄이 A4이고, 강재는 만들지 않습니다</translation></message>
<message><source>For plunging, in mm/min</source><translation>플런지 시, mm/min</translation></message>
<message><source>For the direct method: at the ends, and at the bilge. By default both are optimised</source><translation>direct 방법용: 양 끝과 빌지. 기본적으로 둘 다 최적화합니다</translation></message>
<message><source>For the genetic method</source><translation>유전 알고리즘에 적용</translation></message>
<message><source>Four to seven suit most stations</source><translation>대부분의 스테이션에는 4~7개가 알맞습니다</translation></message>
<message><source>From one station's number to the next</source><translation>스테이션 번호 하나에서 다음 번호까지</translation></message>
<message><source>From one waterline's number to the next</source><translation>수선 번호 하나에서 다음 번호까지</translation></message>
<message><source>From the keel to the deck</source><translation>용골에서 갑판까지</translation></message>
<message><source>From the origin to the block, along x and y</source><translation>원점에서 블록까지의 x, y 방향 거리</translation></message>
<message><source>From the root down to the tip</source><translation>뿌리에서 아래 끝단까지</translation></message>
<message><source>From the shape to the work coordinates</source><translation>형상 좌표에서 공작물 좌표로의 변환</translation></message>
<message><source>From the shape's origin, once it stands with z up</source><translation>z가 위를 향하게 세운 형상의 원점 기준</translation></message>
<message><source>Further K at which to draw lines, in 1/m²</source><translation>선을 더 그릴 K 값 (1/m²)</translation></message>
<message><source>GM, corrected for free surfaces</source><translation>자유 표면 효과를 보정한 GM</translation></message>
<message><source>Give a cargo ship a bulb</source><translation>화물선에 벌브를 붙입니다</translation></message>
<message><source>Give the base surface too</source><translation>기준 곡면도 만듭니다</translation></message>
<message><source>Give the curves in space their mirror image too</source><translation>공간 곡선의 대칭 형상도 만듭니다</translation></message>
<message><source>Give the sections and guides, to change and then surface</source><translation>고친 뒤 곡면을 입힐 수 있도록 단면과 안내 곡선을 만듭니다</translation></message>
<message><source>Goes before each plate's name</source><translation>각 판의 이름 앞에 붙습니다</translation></message>
<message><source>Gregory's quartic triangle, or a four-sided patch with one side drawn together</source><translation>4차 삼각 Gregory 패치, 또는 한 변을 한 점으로 모은 사각 패치</translation></message>
<message><source>Half a unit of the table's last digit</source><translation>표의 마지막 자릿수 단위의 절반</translation></message>
<message><source>Have it read from below, on both feet</source><translation>양발 모두 아래에서 읽히게 합니다</translation></message>
<message><source>How close the curve keeps to the base surface</source><translation>곡선이 기준 곡면에서 벗어나도 되는 거리</translation></message>
<message><source>How close the faces keep to the curves. By default, size / 20,000</source><translation>면이 곡선을 따르는 정도. 기본값은 크기 / 20,000입니다</translation></message>
<message><source>How close the fair method keeps to every offset. By default it follows the table's size and precision</source><translation>fair 방법이 모든 오프셋을 따르는 정도. 기본값은 표의 크기와 정밀도에 따릅니다</translation></message>
<message><source>How deep the marks go</source><translation>금긋기의 깊이</translation></message>
<message><source>How far a curve may be from the hull</source><translation>곡선이 선체에서 떨어져 있을 수 있는 최대 거리</translation></message>
<message><source>How far a rim stands above the gauge curve</source><translation>게이지 곡선 위로 솟는 테두리의 높이</translation></message>
<message><source>How far from the old curve the face may change</source><translation>원래 곡선에서 면이 바뀔 수 있는 거리</translation></message>
<message><source>How far the leading edge leans aft</source><translation>앞전이 선미 쪽으로 기운 각도</translation></message>
<message><source>How far the thickness may be off. By default, 2 % of it</source><translation>두께의 허용 오차. 기본값은 두께의 2 %</translation></message>
<message><source>How far the tools stand out of the holder</source><translation>공구가 홀더에서 나온 길이</translation></message>
<message><source>How far traced points may be moved. By default, their own scatter</source><translation>트레이스한 점을 옮길 수 있는 거리. 기본값은 점의 산포입니다</translation></message>
<message><source>How many the curve has</source><translation>곡선의 조정점 수</translation></message>
<message><source>How many there are</source><translation>개수</translation></message>
<message><source>How much deeper she lies at the perpendicular of lesser x</source><translation>x가 작은 쪽 수선에서 더 깊이 잠기는 양</translation></message>
<message><source>How the heights are found</source><translation>높이를 구하는 방법</translation></message>
<message><source>How the model lies on the machine</source><translation>모델을 기계에 놓는 방식</translation></message>
<message><source>How the offsets were read</source><translation>오프셋을 읽은 방식</translation></message>
<message><source>How the poles are found</source><translation>조정점을 구하는 방법</translation></message>
<message><source>How the surface is fitted</source><translation>곡면을 피팅하는 방법</translation></message>
<message><source>In UK and US sizes. By default, its length decides</source><translation>영국식과 미국식 치수에 적용됩니다. 기본값은 길이로 판단합니다</translation></message>
<message><source>In millimetres: how far the wall stands out, at even steps from top to foot</source><translation>밀리미터 단위: 위에서 아래까지 같은 간격마다 측벽이 튀어나온 거리</translation></message>
<message><source>In millimetres: one, or several from heel to toe</source><translation>밀리미터 단위. 값 하나, 또는 뒤꿈치에서 앞코 순서의 여러 값</translation></message>
<message><source>In revolutions a minute</source><translation>분당 회전수</translation></message>
<message><source>Instead of drawings: a mesh or surfaces, lying any way</source><translation>도면 대신: 어느 방향으로 놓여도 되는 메시 또는 곡면</translation></message>
<message><source>Instead of steps: size, length, width, heel height and toe spring</source><translation>증분 대신: 사이즈, 길이, 폭, 굽 높이, 토 스프링</translation></message>
<message><source>Instead of the stepover</source><translation>스텝오버 대신 사용</translation></message>
<message><source>It sets the usual thickness, density, cold strain and knuckle angle</source><translation>기본 두께, 밀도, 냉간 변형률, 너클 각도를 정합니다</translation></message>
<message><source>Its diameter and corner radius, as in flat:12 or bull:12:2. By default it is flat, and as wide as the ball</source><translation>지름과 코너 반지름 (예: flat:12, bull:12:2). 기본값은 볼과 지름이 같은 평 엔드밀입니다</translation></message>
<message><source>Its length, in thicknesses of the plywood</source><translation>합판 두께의 배수로 나타낸 이음 길이</translation></message>
<message><source>Its name in the result</source><translation>결과 안에서의 이름</translation></message>
<message><source>Its number, as the report lists the drawing's curves</source><translation>보고서에 나열된 도면 곡선의 번호</translation></message>
<message><source>Leave off the faces on top, as for an open boat</source><translation>갑판 없는 보트처럼 윗면을 제외합니다</translation></message>
<message><source>Leave the deck out, as of an open boat</source><translation>무갑판 보트처럼 갑판을 뺍니다</translation></message>
<message><source>Leave the first point at StartAngle</source><translation>첫 점에서 StartAngle 방향으로 출발합니다</translation></message>
<message><source>Make it as long as the outline</source><translation>외곽선과 같은 길이로 만듭니다</translation></message>
<message><source>Make the panels between named lines such that a flat sheet bends into them</source><translation>이름 있는 선 사이의 패널을 평판을 굽혀 만들 수 있게 합니다</translation></message>
<message><source>Mirror the result in y</source><translation>결과를 y 방향으로 대칭 이동합니다</translation></message>
<message><source>Move these to change the hull</source><translation>이 점들을 옮기면 선체가 바뀝니다</translation></message>
<message><source>Names that are shown on it</source><translation>그 위에 표시하는 이름</translation></message>
<message><source>No finishing move cuts deeper in stock than this. By default, the ball's diameter</source><translation>정삭 이동은 소재를 이보다 깊게 깎지 않습니다. 기본값은 볼의 지름</translation></message>
<message><source>No move cuts deeper in stock than this. 0 is no limit</source><translation>어떤 이동도 소재를 이보다 깊게 깎지 않습니다. 0은 제한 없음</translation></message>
<message><source>No move cuts deeper into the part than this</source><translation>어떤 이동도 부품을 이보다 깊게 파고들지 않습니다</translation></message>
<message><source>None of the three is further off than this</source><translation>세 면적의 오차는 모두 이 값 이하입니다</translation></message>
<message><source>Of a DXF. By default it is as stated, or mm</source><translation>DXF의 단위. 기본값은 파일에 적힌 단위 또는 mm입니다</translation></message>
<message><source>Of a heel with a level underside. Zero gives none</source><translation>밑면이 수평인 굽의 길이. 0이면 만들지 않습니다</translation></message>
<message><source>Of four or five digits. By default, 0012</source><translation>네 자리 또는 다섯 자리. 기본값은 0012</translation></message>
<message><source>Of slack tanks, in tonne metres</source><translation>부분 적재 탱크의 값, 단위는 t·m</translation></message>
<message><source>Of the files of the sizes</source><translation>사이즈별 파일의 형식</translation></message>
<message><source>Of the finishing passes, from x towards y</source><translation>정삭 경로의 방향, x에서 y 쪽으로</translation></message>
<message><source>Of the moulded material, in per cent</source><translation>성형 재료의 수축률 (%)</translation></message>
<message><source>Of the plates, in t/m³. By default, the material's</source><translation>외판의 밀도(t/m³). 기본값은 재료에 따릅니다</translation></message>
<message><source>Of the plates. By default, the material's</source><translation>외판의 두께. 기본값은 재료에 따릅니다</translation></message>
<message><source>Of the ship and all in her, in tonnes</source><translation>선박과 모든 적재물의 질량, 단위는 톤</translation></message>
<message><source>Of the sizes</source><translation>사이즈 체계</translation></message>
<message><source>Of the skin, square to the faces</source><translation>면에 수직으로 잰 외판의 두께</translation></message>
<message><source>Of the tool holder</source><translation>공구 홀더의 값</translation></message>
<message><source>Of the tread's open curves</source><translation>트레드의 열린 곡선에 적용됩니다</translation></message>
<message><source>Of the water, in t/m³</source><translation>물의 밀도 (t/m³)</translation></message>
<message><source>Of what holds a part that is cut from two sides</source><translation>양면 가공할 때 부품을 잡는 탭의 크기</translation></message>
<message><source>Of what it was worked out from</source><translation>계산에 쓴 입력의 지문</translation></message>
<message><source>Of whatever states none. Three, as in m,mm,mm, overrule the table for x, y and z</source><translation>단위가 없는 값의 단위. m,mm,mm처럼 셋을 주면 x, y, z에 대해 표보다 우선합니다</translation></message>
<message><source>Offsets that lie on a chine or knuckle</source><translation>차인이나 너클 위에 있는 오프셋</translation></message>
<message><source>On a station, 0 is outwards and 90 is up</source><translation>스테이션에서 0은 바깥쪽, 90은 위쪽입니다</translation></message>
<message><source>On the length and the beam of the waterline</source><translation>수선의 길이와 폭 기준</translation></message>
<message><source>One for each point</source><translation>점마다 하나씩</translation></message>
<message><source>One of FreeCAD's post-processors</source><translation>FreeCAD의 포스트 프로세서 중 하나</translation></message>
<message><source>One profile for both sides</source><translation>양쪽에 쓰는 프로파일 하나</translation></message>
<message><source>One, a list such as 4,6,8, or a range such as 2:10:0.5</source><translation>값 하나, 4,6,8 같은 목록 또는 2:10:0.5 같은 범위</translation></message>
<message><source>Outside the gauge curve</source><translation>게이지 곡선 바깥쪽</translation></message>
<message><source>Over all</source><translation>전체 치수</translation></message>
<message><source>Over all, from x = 0</source><translation>x = 0부터의 전체 치수</translation></message>
<message><source>Over all. By default, the parent's</source><translation>전체 치수. 기본값은 모선의 값</translation></message>
<message><source>Points and curves</source><translation>점과 곡선</translation></message>
<message><source>Points of the stem, keel and stern</source><translation>선수, 용골, 선미의 점</translation></message>
<message><source>Positive makes the sole narrower below</source><translation>양수이면 밑창 아래쪽이 좁아집니다</translation></message>
<message><source>Positive sinks the tread, and negative raises it</source><translation>양수는 음각, 음수는 양각입니다</translation></message>
<message><source>Reach the last point at EndAngle</source><translation>마지막 점에 EndAngle 방향으로 도달합니다</translation></message>
<message><source>Recomputes when these change</source><translation>이것들이 바뀌면 다시 계산합니다</translation></message>
<message><source>Roughing or finishing alone</source><translation>황삭 또는 정삭만</translation></message>
<message><source>Round and under the cavity</source><translation>캐비티 둘레와 아래의 두께</translation></message>
<message><source>Rounds the lower edge</source><translation>아래 모서리를 둥글게 합니다</translation></message>
<message><source>Rows of x and y, as in Selig's or Lednicer's layout, or of half breadths</source><translation>Selig 또는 Lednicer 형식의 x, y 행, 또는 반폭의 행</translation></message>
<message><source>Scales a drawing or a last to this length</source><translation>도면이나 라스트를 이 길이로 맞춥니다</translation></message>
<message><source>Scales its drawing, along x</source><translation>도면을 x 방향의 이 길이로 맞춥니다</translation></message>
<message><source>Stock beside and above the part</source><translation>부품 옆과 위의 소재 여유</translation></message>
<message><source>Tables of offsets in feet, inches and sixteenths</source><translation>오프셋 표를 피트, 인치, 1/16인치로 씁니다</translation></message>
<message><source>Take the other side of the faces for the inside</source><translation>면의 반대쪽을 안쪽으로 삼습니다</translation></message>
<message><source>The CAM jobs that are posted and simulated</source><translation>포스트하고 시뮬레이션할 CAM 작업</translation></message>
<message><source>The axis of a last or a solid that points up</source><translation>라스트나 솔리드에서 위를 향하는 축</translation></message>
<message><source>The axis of a model that points up</source><translation>모델에서 위를 향하는 축</translation></message>
<message><source>The block coefficient of the solid</source><translation>솔리드의 방형 계수</translation></message>
<message><source>The block's lowest corner</source><translation>블록의 가장 낮은 꼭짓점</translation></message>
<message><source>The block's size, without the board</source><translation>받침판을 뺀 블록의 크기</translation></message>
<message><source>The cells that the workbench fills</source><translation>워크벤치가 채우는 셀</translation></message>
<message><source>The cells to read, such as B3:H14</source><translation>읽을 셀 (예: B3:H14)</translation></message>
<message><source>The curves of a tread or a logo, in x and y</source><translation>x, y 평면에 그린 트레드나 로고의 곡선</translation></message>
<message><source>The curves that stay sharp</source><translation>날카롭게 유지할 곡선</translation></message>
<message><source>The design waterline's height, also for a table of fractions</source><translation>계획 수선의 높이. 비율 표에도 씁니다</translation></message>
<message><source>The direction in the shape that is turned to point up</source><translation>위를 향하도록 돌릴 형상의 방향</translation></message>
<message><source>The displacements at which to give KN too</source><translation>KN도 함께 계산할 배수량</translation></message>
<message><source>The distance of each from the surface</source><translation>각 점에서 곡면까지의 거리</translation></message>
<message><source>The face, shell or solid</source><translation>면, 셸 또는 솔리드</translation></message>
<message><source>The faces that its border is tangent to</source><translation>경계가 접하는 면</translation></message>
<message><source>The faces that the shell is tangent to, wherever its border lies on them</source><translation>경계가 놓인 곳에서 셸이 접하게 될 면</translation></message>
<message><source>The file that Points came from</source><translation>Points를 읽어 온 파일</translation></message>
<message><source>The finishing ball</source><translation>정삭용 볼 엔드밀</translation></message>
<message><source>The greatest distance from the input</source><translation>입력에서의 최대 거리</translation></message>
<message><source>The heel at which water comes in</source><translation>물이 들어오기 시작하는 횡경사각</translation></message>
<message><source>The heel of the waterplane in a document</source><translation>문서에 그리는 수선면의 횡경사각</translation></message>
<message><source>The largest angle across a smooth seam, in degrees</source><translation>매끄러운 이음매 양쪽의 최대 각도 (도)</translation></message>
<message><source>The least that is left on the part</source><translation>부품에 남기는 최소 여유</translation></message>
<message><source>The least that roughing leaves on the part</source><translation>황삭이 부품에 남기는 최소량</translation></message>
<message><source>The length and width of the largest flat plate</source><translation>가장 큰 평판의 길이와 폭</translation></message>
<message><source>The line of each of those</source><translation>그 각 점의 선</translation></message>
<message><source>The line on which each point lies</source><translation>각 점이 놓인 선</translation></message>
<message><source>The lower edge of the side view, if any</source><translation>측면도의 아래 가장자리 (있는 경우)</translation></message>
<message><source>The lowest that this side is cut</source><translation>이 면에서 깎는 가장 낮은 높이</translation></message>
<message><source>The machine's, in x, y and z. A larger model is split</source><translation>기계의 x, y, z 이송 범위. 더 큰 모델은 나눕니다</translation></message>
<message><source>The measures of the shape they lie on</source><translation>그 점들이 놓인 형상의 치수</translation></message>
<message><source>The millimetres per unit of each</source><translation>각 값의 단위당 밀리미터</translation></message>
<message><source>The model's size over the shape's</source><translation>형상 크기에 대한 모형 크기의 비</translation></message>
<message><source>The numbers of the only faces to cut</source><translation>가공할 면의 번호</translation></message>
<message><source>The offsets</source><translation>오프셋</translation></message>
<message><source>The offsets in order, all at one x, y or z</source><translation>순서대로 놓인 오프셋. 모두 x, y, z 중 하나가 같아야 합니다</translation></message>
<message><source>The offsets that were fitted</source><translation>피팅에 쓰인 오프셋</translation></message>
<message><source>The outer profile, if there are two</source><translation>윤곽이 둘일 때의 외측 윤곽</translation></message>
<message><source>The outline from above, in x and y</source><translation>위에서 본 외곽선 (x, y)</translation></message>
<message><source>The outline: DXF, SVG, CSV or .dfm</source><translation>윤곽: DXF, SVG, CSV 또는 .dfm</translation></message>
<message><source>The points of a section file, on a chord of one</source><translation>코드 길이를 1로 맞춘 단면 파일의 점</translation></message>
<message><source>The points of each line or triangle</source><translation>각 선 또는 삼각형을 이루는 점</translation></message>
<message><source>The poles of one side</source><translation>한쪽 현의 조정점 수</translation></message>
<message><source>The profile of the inner side</source><translation>안쪽의 프로파일</translation></message>
<message><source>The profile of the outer side</source><translation>바깥쪽의 프로파일</translation></message>
<message><source>The root mean square of those distances</source><translation>그 거리들의 제곱 평균 제곱근</translation></message>
<message><source>The sacrificial board under the block, which counts as stock</source><translation>블록 아래의 희생 받침판. 소재로 칩니다</translation></message>
<message><source>The shape that the curve is to take</source><translation>곡선이 가져야 할 모양</translation></message>
<message><source>The shape that this follows</source><translation>이것이 따르는 형상</translation></message>
<message><source>The shape to cut</source><translation>가공할 형상</translation></message>
<message><source>The shell or solid that it covers</source><translation>외판을 입힐 셸 또는 솔리드</translation></message>
<message><source>The side profile, or the inner one</source><translation>측면 윤곽 또는 내측 윤곽</translation></message>
<message><source>The size of the sheets to nest on. By default, the largest plate's; of plywood, 2.44,1.22</source><translation>네스팅할 원판의 크기. 기본값은 최대 외판 크기이며, 합판은 2.44,1.22입니다</translation></message>
<message><source>The size that is drawn</source><translation>도면의 사이즈</translation></message>
<message><source>The sizes of a table, which replace the steps</source><translation>증분을 대신하는 표의 사이즈</translation></message>
<message><source>The sole, or any solid, to be moulded</source><translation>금형을 만들 밑창 또는 솔리드</translation></message>
<message><source>The stock that stands round a part cut from two sides</source><translation>양면 가공할 때 부품 둘레에 남는 소재</translation></message>
<message><source>The thickness of the paint or laminate that will go on</source><translation>나중에 입힐 도장 또는 적층의 두께</translation></message>
<message><source>The tool that scribes them</source><translation>그 선을 마킹하는 공구</translation></message>
<message><source>The value that is blue</source><translation>파랑으로 표시할 값</translation></message>
<message><source>The value that is red</source><translation>빨강으로 표시할 값</translation></message>
<message><source>The version of this object's properties</source><translation>이 객체의 속성 버전</translation></message>
<message><source>The x and z of the stem, keel and stern</source><translation>선수, 용골, 선미의 x와 z</translation></message>
<message><source>The x of each butt</source><translation>각 버트의 x</translation></message>
<message><source>The x of each station, in the table's order</source><translation>각 스테이션의 x (표의 순서대로)</translation></message>
<message><source>The x of the solid's centre of buoyancy</source><translation>솔리드의 부심의 x</translation></message>
<message><source>The x of the templates. By default, three on each plate</source><translation>곡형의 x. 기본값은 판마다 세 개입니다</translation></message>
<message><source>The z from which drafts are measured</source><translation>흘수를 재는 기준 z</translation></message>
<message><source>The z of each seam</source><translation>각 심의 z</translation></message>
<message><source>The z of each waterline, in the table's order</source><translation>각 수선의 z (표의 순서대로)</translation></message>
<message><source>The z of those to mark. By default, at a round spacing</source><translation>표시할 수선의 z. 기본값은 알맞은 등간격입니다</translation></message>
<message><source>Their four measures each</source><translation>각 사이즈의 네 치수</translation></message>
<message><source>Their usual length, in per cent of the beam</source><translation>빗살의 보통 길이 (선폭의 백분율)</translation></message>
<message><source>Their x on the full-size shape</source><translation>실물 형상에서의 x</translation></message>
<message><source>Their x on the shape before it is scaled, in millimetres</source><translation>축척 적용 전 형상에서의 x (밀리미터)</translation></message>
<message><source>Their x. By default, about twenty-five</source><translation>x 위치. 기본값은 약 25개입니다</translation></message>
<message><source>Their y. By default, about five</source><translation>y 위치. 기본값은 약 5개입니다</translation></message>
<message><source>Their y: below the lowest seam, on both sides</source><translation>y 위치: 가장 낮은 심 아래, 양현</translation></message>
<message><source>Their z on the full-size shape</source><translation>실물 형상에서의 z</translation></message>
<message><source>Their z on the shape before it is scaled, in millimetres</source><translation>축척 적용 전 형상에서의 z (밀리미터)</translation></message>
<message><source>Their z. By default, about ten</source><translation>z 위치. 기본값은 약 10개입니다</translation></message>
<message><source>To be trimmed off after forming</source><translation>성형 후 잘라 낼 여유</translation></message>
<message><source>To fuse the foil to a hull, put its root just inside</source><translation>포일을 선체와 합치려면 뿌리를 선체 바로 안쪽에 두세요</translation></message>
<message><source>Two corners of each tab</source><translation>각 탭의 두 모서리</translation></message>
<message><source>What cuts the stock before it</source><translation>이보다 먼저 소재를 깎는 작업</translation></message>
<message><source>What reading that file assumed</source><translation>그 파일을 읽을 때 가정한 내용</translation></message>
<message><source>What the colours show</source><translation>색이 나타내는 것</translation></message>
<message><source>What the heel gains with each size</source><translation>사이즈마다 늘어나는 굽 높이</translation></message>
<message><source>What the machine and the stock allow</source><translation>기계와 소재가 허용하는 범위</translation></message>
<message><source>What the toe gains with each size</source><translation>사이즈마다 늘어나는 토 스프링</translation></message>
<message><source>What the values are</source><translation>값의 의미</translation></message>
<message><source>What they are projected onto</source><translation>투영할 대상</translation></message>
<message><source>What this is a part of</source><translation>이것이 속한 결과</translation></message>
<message><source>What was assumed or left out</source><translation>가정하거나 제외한 내용</translation></message>
<message><source>Where K is above the band</source><translation>K가 기준 범위보다 큰 곳의 면적</translation></message>
<message><source>Where K is below it</source><translation>K가 기준 범위보다 작은 곳의 면적</translation></message>
<message><source>Where K is within it</source><translation>K가 기준 범위 안인 곳의 면적</translation></message>
<message><source>Where X0 Y0 Z0 lies</source><translation>X0 Y0 Z0의 위치</translation></message>
<message><source>Where each half breadth is written in it</source><translation>각 반폭이 파일에 적힌 위치</translation></message>
<message><source>Where lines end on a stem, a post or a raked transom</source><translation>선이 선수재, 선미재 또는 경사 트랜섬에서 끝나는 곳</translation></message>
<message><source>Where the check found it too close</source><translation>검사에서 너무 가깝다고 나온 곳</translation></message>
<message><source>Where the inner profile applies</source><translation>내측 윤곽을 적용할 쪽</translation></message>
<message><source>Where the skin lies. The outside of an open shell is the side to which it bulges</source><translation>외판이 놓이는 쪽. 열린 셸의 바깥쪽은 볼록한 쪽입니다</translation></message>
<message><source>Where the tool plunges, for dowels of its own diameter</source><translation>공구와 지름이 같은 맞춤못을 위해 공구가 내려가는 위치</translation></message>
<message><source>Where the values are</source><translation>값이 놓인 위치</translation></message>
<message><source>Where this piece of a split model ends</source><translation>분할한 모형에서 이 조각이 끝나는 위치</translation></message>
<message><source>Where this piece of a split model starts</source><translation>분할한 모형에서 이 조각이 시작하는 위치</translation></message>
<message><source>Whether its source has changed since it was worked out</source><translation>계산한 뒤 원본이 바뀌었는지 여부</translation></message>
<message><source>Whether she meets every general criterion</source><translation>모든 일반 기준을 만족하는지 여부</translation></message>
<message><source>Whether the table gives half or full breadths</source><translation>표의 값이 반폭인지 전폭인지</translation></message>
<message><source>Which lines get combs</source><translation>빗을 그릴 선</translation></message>
<message><source>Which part lies on the machine, and how</source><translation>어느 부분을 기계에 어떻게 놓을지</translation></message>
<message><source>Which way heights are measured</source><translation>높이를 재는 방향</translation></message>
<message><source>Which way the bow points. By default, the finer end</source><translation>선수가 향하는 쪽. 기본값은 더 날씬한 끝입니다</translation></message>
<message><source>Which way the stations run on the page</source><translation>표에서 스테이션이 놓인 방향</translation></message>
<message><source>With no side profile: the heel above the ball</source><translation>측면 프로파일이 없을 때: 볼에서 잰 뒤꿈치 높이</translation></message>
<message><source>With no side profile: the toe above the ball</source><translation>측면 프로파일이 없을 때: 볼에서 잰 앞코 높이</translation></message>
<message><source>With the side at -y down</source><translation>-y 쪽이 내려갑니다</translation></message>
<message><source>Zero gives none</source><translation>0이면 만들지 않습니다</translation></message>
<message><source>Those that look like typos</source><translation>오타로 보이는 오프셋</translation></message>
<message><source>Of the body plan</source><translation>정면도의 축척</translation></message>
<message><source>Of the profile and the half-breadth plan</source><translation>측면도와 반폭도의 축척</translation></message>
<message><source>Such as 1:50. By default, the largest round scale that fits</source><translation>예: 1:50. 기본값은 용지에 들어가는 가장 큰 표준 축척입니다</translation></message>
<message><source>The lines that it draws</source><translation>그릴 선도</translation></message>
<message><source>The size of the paper</source><translation>용지 크기</translation></message>
</context>
</TS>
