<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated, and not reviewed by a native speaker. Compile with Qt's lrelease. -->
<TS version="2.1" language="ko">
<context>
<name>HullWorkbench</name>
<message><source>optional</source><translation>선택 사항</translation></message>
<message><source>Take the selection</source><translation>선택한 것 가져오기</translation></message>
<message><source>Tool controller</source><translation>공구 컨트롤러</translation></message>
<message><source>Stop</source><translation>중지</translation></message>
<message><source>Preview</source><translation>미리 보기</translation></message>
<message><source>More options</source><translation>옵션 더 보기</translation></message>
<message><source>Stopped. Nothing was changed.</source><translation>중지했습니다. 바뀐 것은 없습니다.</translation></message>
<message><source>Zero follows the tool</source><translation>0이면 공구에 맞춥니다</translation></message>
<message><source>Zero for no limit</source><translation>0이면 제한 없음</translation></message>
<message><source>Scale</source><translation>축척</translation></message>
<message><source>Setup</source><translation>셋업</translation></message>
<message><source>Ball diameter</source><translation>볼 엔드밀 지름</translation></message>
<message><source>Stepover</source><translation>스텝오버</translation></message>
<message><source>Post-processor</source><translation>포스트 프로세서</translation></message>
<message><source>Write programs to</source><translation>프로그램 저장 위치</translation></message>
<message><source>Operations</source><translation>가공 작업</translation></message>
<message><source>Scallop height</source><translation>스캘럽 높이</translation></message>
<message><source>Tolerance</source><translation>허용 오차</translation></message>
<message><source>Undersize</source><translation>축소량</translation></message>
<message><source>Roughing diameter</source><translation>황삭 공구 지름</translation></message>
<message><source>Its corner radius</source><translation>황삭 공구 코너 반지름</translation></message>
<message><source>Step-down</source><translation>절입 깊이</translation></message>
<message><source>Allowance</source><translation>정삭 여유</translation></message>
<message><source>Travel in x</source><translation>x 이송 거리</translation></message>
<message><source>Travel in y</source><translation>y 이송 거리</translation></message>
<message><source>Travel in z</source><translation>z 이송 거리</translation></message>
<message><source>Stock thickness</source><translation>소재 두께</translation></message>
<message><source>Scribe stations</source><translation>스테이션 금긋기</translation></message>
<message><source>Scribe waterlines</source><translation>수선 금긋기</translation></message>
<message><source>Depth of marks</source><translation>금긋기 깊이</translation></message>
<message><source>Feed (mm/min)</source><translation>이송 속도 (mm/min)</translation></message>
<message><source>Plunge feed (mm/min)</source><translation>수직 이송 속도 (mm/min)</translation></message>
<message><source>Spindle (rpm)</source><translation>주축 회전수 (rpm)</translation></message>
<message><source>Write programs in inches</source><translation>프로그램을 인치로 쓰기</translation></message>
<message><source>Select the solid or surface to cut.</source><translation>가공할 솔리드나 곡면을 선택하세요.</translation></message>
<message><source>Holder diameter</source><translation>홀더 지름</translation></message>
<message><source>Tool length</source><translation>공구 길이</translation></message>
<message><source>The document has no CAM job. Make the cutting jobs first.</source><translation>문서에 CAM 작업이 없습니다. 먼저 가공 작업을 만드세요.</translation></message>
<message><source>Two halves</source><translation>좌우 반쪽</translation></message>
<message><source>Keel up</source><translation>용골을 위로</translation></message>
<message><source>As it lies</source><translation>놓인 그대로</translation></message>
<message><source>All</source><translation>모두</translation></message>
<message><source>Roughing only</source><translation>황삭만</translation></message>
<message><source>Finishing only</source><translation>정삭만</translation></message>
<message><source>Instead of the stepover</source><translation>스텝오버 대신 사용</translation></message>
<message><source>The thickness of paint or laminate</source><translation>도장이나 적층의 두께</translation></message>
<message><source>How far the tools stand out of the holder</source><translation>공구가 홀더에서 나온 길이</translation></message>
<message><source>Select the points or curves, and the faces to project onto.</source><translation>점이나 곡선, 그리고 투영할 면을 선택하세요.</translation></message>
<message><source>Direction</source><translation>방향</translation></message>
<message><source>Curve on the face</source><translation>면 위의 곡선</translation></message>
<message><source>Its new shape</source><translation>곡선의 새 모양</translation></message>
<message><source>Region's border</source><translation>영역의 경계</translation></message>
<message><source>Or a reach</source><translation>또는 영향 거리</translation></message>
<message><source>Select the face or the solid to edit.</source><translation>편집할 면이나 솔리드를 선택하세요.</translation></message>
<message><source>To the nearest point</source><translation>가장 가까운 점으로</translation></message>
<message><source>Zero means size / 50,000</source><translation>0이면 크기 / 50,000</translation></message>
<message><source>How far from the old curve the face may change</source><translation>원래 곡선에서 면이 바뀔 수 있는 거리</translation></message>
<message><source>The face is within {worst:.2g} mm of the new curve.</source><translation>면은 새 곡선에서 {worst:.2g} mm 이내입니다.</translation></message>
<message><source>A cargo ship from its offsets</source><translation>오프셋으로 만든 화물선</translation></message>
<message><source>A shell on its lines</source><translation>그 선도 위의 외판</translation></message>
<message><source>A sole from its drawings</source><translation>도면으로 만든 밑창</translation></message>
<message><source>The sole's mould</source><translation>밑창의 금형</translation></message>
<message><source>Example</source><translation>예제</translation></message>
<message><source>With both at zero, the ends of the waterline</source><translation>둘 다 0이면 수선의 양 끝</translation></message>
<message><source>in m: 2,4,6 or 2:10:0.5</source><translation>m 단위: 2,4,6 또는 2:10:0.5</translation></message>
<message><source>Hydrostatics</source><translation>유체정역학 계산</translation></message>
<message><source>Drafts</source><translation>흘수 목록</translation></message>
<message><source>Baseline z</source><translation>기선 z</translation></message>
<message><source>Aft perpendicular x</source><translation>선미 수선 x</translation></message>
<message><source>Fore perpendicular x</source><translation>선수 수선 x</translation></message>
<message><source>Density (t/m³)</source><translation>밀도 (t/m³)</translation></message>
<message><source>File (optional)</source><translation>파일 (선택 사항)</translation></message>
<message><source>Give the draft.</source><translation>흘수를 입력하세요.</translation></message>
<message><source>Stations x</source><translation>스테이션 x</translation></message>
<message><source>Waterlines z</source><translation>수선 z</translation></message>
<message><source>Buttocks y</source><translation>버톡 y</translation></message>
<message><source>Bow</source><translation>선수</translation></message>
<message><source>Select a hull shape.</source><translation>선체 형상을 선택하세요.</translation></message>
<message><source>The finer end</source><translation>더 날씬한 쪽</translation></message>
<message><source>Zero follows the offsets</source><translation>0이면 오프셋에 맞춥니다</translation></message>
<message><source>{method}: within {worst:.3g} mm, bending {bending:.3g}.</source><translation>{method}: {worst:.3g} mm 이내, 굽힘 {bending:.3g}.</translation></message>
<message><source>Select polylines or curves, or a fitted hull.</source><translation>폴리라인이나 곡선, 또는 피팅한 선체를 선택하세요.</translation></message>
<message><source>Comparison</source><translation>비교</translation></message>
<message><source>Offsets</source><translation>오프셋</translation></message>
<message><source>Profile (optional)</source><translation>측면 윤곽 (선택 사항)</translation></message>
<message><source>Unit</source><translation>단위</translation></message>
<message><source>Length</source><translation>길이</translation></message>
<message><source>Beam</source><translation>선폭</translation></message>
<message><source>Draft</source><translation>흘수</translation></message>
<message><source>Sheet</source><translation>시트</translation></message>
<message><source>Keep offsets that look like typos</source><translation>오타로 보이는 오프셋도 사용</translation></message>
<message><source>Method</source><translation>방법</translation></message>
<message><source>Degree</source><translation>차수</translation></message>
<message><source>Poles along the length</source><translation>길이 방향 조정점 수</translation></message>
<message><source>Poles round the girth</source><translation>거스 방향 조정점 수</translation></message>
<message><source>Weight at the ends</source><translation>양 끝의 가중치</translation></message>
<message><source>Weight at the bilge</source><translation>빌지의 가중치</translation></message>
<message><source>Choose a file of offsets, or select a spreadsheet or the curves of stations.</source><translation>오프셋 파일을 고르거나, 스프레드시트 또는 스테이션 곡선을 선택하세요.</translation></message>
<message><source>Poles</source><translation>조정점 수</translation></message>
<message><source>Set the direction at the start</source><translation>시작 방향 지정</translation></message>
<message><source>Start angle</source><translation>시작 각도</translation></message>
<message><source>Set the direction at the end</source><translation>끝 방향 지정</translation></message>
<message><source>End angle</source><translation>끝 각도</translation></message>
<message><source>Picture (optional)</source><translation>그림 (선택 사항)</translation></message>
<message><source>Select a fitted hull.</source><translation>피팅한 선체를 선택하세요.</translation></message>
<message><source>The greatest deviation is {worst:.3g} mm.</source><translation>최대 편차는 {worst:.3g} mm입니다.</translation></message>
<message><source>As stated, or m</source><translation>파일에 적힌 단위, 없으면 m</translation></message>
<message><source>For numbered stations</source><translation>번호로 된 스테이션에 필요</translation></message>
<message><source>For a table of fractions</source><translation>비율로 된 표에 필요</translation></message>
<message><source>For a workbook with several tables</source><translation>표가 여러 개인 통합 문서에 필요</translation></message>
<message><source>Select the profile's curves too, or choose a file of offsets.</source><translation>측면 윤곽 곡선도 선택하거나, 오프셋 파일을 고르세요.</translation></message>
<message><source>{count} curves, within {worst:.3g} mm of their points.</source><translation>곡선 {count}개, 점에서 {worst:.3g} mm 이내입니다.</translation></message>
<message><source>Choose the files, or select the outline and then one or two profiles.</source><translation>파일을 고르거나, 외곽선을 선택한 뒤 측면 윤곽 한두 개를 선택하세요.</translation></message>
<message><source>Select a gauge curve, or an upper and a lower one.</source><translation>게이지 곡선 하나, 또는 위아래 게이지 곡선을 선택하세요.</translation></message>
<message><source>Size table</source><translation>사이즈 표</translation></message>
<message><source>Top outline</source><translation>평면 외곽선</translation></message>
<message><source>Side or inner profile</source><translation>측면 또는 내측 윤곽</translation></message>
<message><source>Outer profile (optional)</source><translation>외측 윤곽 (선택 사항)</translation></message>
<message><source>The other foot</source><translation>반대쪽 발</translation></message>
<message><source>Layer of the outline</source><translation>외곽선의 레이어</translation></message>
<message><source>Layer of the profile</source><translation>측면 윤곽의 레이어</translation></message>
<message><source>Layer of the outer profile</source><translation>외측 윤곽의 레이어</translation></message>
<message><source>Inner side</source><translation>내측 방향</translation></message>
<message><source>Smoothing</source><translation>평활화</translation></message>
<message><source>Show the base surface</source><translation>기준 곡면 표시</translation></message>
<message><source>Thickness</source><translation>두께</translation></message>
<message><source>in mm, from heel to toe</source><translation>mm 단위, 뒤꿈치에서 앞코 순서</translation></message>
<message><source>Positive makes the sole narrower below</source><translation>양수이면 밑창 아래쪽이 좁아집니다</translation></message>
<message><source>Shrinkage (%)</source><translation>수축률 (%)</translation></message>
<message><source>Wall</source><translation>벽 두께</translation></message>
<message><source>Select a sole.</source><translation>밑창을 선택하세요.</translation></message>
<message><source>System</source><translation>사이즈 체계</translation></message>
<message><source>The model's size</source><translation>모델 사이즈</translation></message>
<message><source>Sizes</source><translation>사이즈 목록</translation></message>
<message><source>Width per size</source><translation>사이즈당 폭</translation></message>
<message><source>Heel height per size</source><translation>사이즈당 굽 높이</translation></message>
<message><source>Toe spring per size</source><translation>사이즈당 토 스프링</translation></message>
<message><source>Or a table of sizes</source><translation>또는 사이즈 표</translation></message>
<message><source>Write sizes to</source><translation>사이즈 저장 위치</translation></message>
<message><source>Select a gauge curve or a sole.</source><translation>게이지 곡선이나 밑창을 선택하세요.</translation></message>
<message><source>A size run needs a gauge curve, or a sole on one with a thickness.</source><translation>그레이딩에는 게이지 곡선, 또는 게이지 곡선과 두께로 만든 밑창이 필요합니다.</translation></message>
<message><source>For a drawing with no unit, or an upright one</source><translation>단위가 없거나 세로로 그린 도면에 필요</translation></message>
<message><source>How far traced points may be moved</source><translation>트레이싱한 점을 옮길 수 있는 거리</translation></message>
<message><source>Paris points</source><translation>파리 포인트</translation></message>
<message><source>a fifth of the length's step</source><translation>길이 간격의 5분의 1</translation></message>
<message><source>{count} sizes.</source><translation>사이즈 {count}개.</translation></message>
<message><source>Size {name}</source><translation>사이즈 {name}</translation></message>
<message><source>Flat radius</source><translation>평탄 기준 반지름</translation></message>
<message><source>Developable where |K| &lt;= 1/R²; inf for the exact sign</source><translation>|K| &lt;= 1/R²이면 가전면, 정확한 부호는 inf</translation></message>
<message><source>Regions</source><translation>영역</translation></message>
<message><source>Gaussian</source><translation>가우스 곡률</translation></message>
<message><source>Mean</source><translation>평균 곡률</translation></message>
<message><source>Largest principal</source><translation>최대 주곡률</translation></message>
<message><source>Smallest principal</source><translation>최소 주곡률</translation></message>
<message><source>Or curves from a file</source><translation>또는 파일의 곡선</translation></message>
<message><source>Knuckles</source><translation>너클</translation></message>
<message><source>Mirror half a hull into a solid</source><translation>반쪽 선체를 대칭 복사해 솔리드로 만들기</translation></message>
<message><source>Select the curves, or choose a file of them.</source><translation>곡선을 선택하거나 곡선 파일을 고르세요.</translation></message>
<message><source>Widest gap</source><translation>최대 틈</translation></message>
<message><source>Show zebra stripes</source><translation>얼룩말 무늬 표시</translation></message>
<message><source>Select a shell or a solid.</source><translation>셸이나 솔리드를 선택하세요.</translation></message>
<message><source>Colours</source><translation>색상</translation></message>
<message><source>Lines at K</source><translation>등곡률선 K</translation></message>
<message><source>Select any faces, shell or solid.</source><translation>면, 셸 또는 솔리드를 선택하세요.</translation></message>
<message><source>Butts x</source><translation>버트 x</translation></message>
<message><source>Seams z</source><translation>심 z</translation></message>
<message><source>Bottom seams y</source><translation>선저 심 y</translation></message>
<message><source>Largest length</source><translation>최대 길이</translation></message>
<message><source>Largest width</source><translation>최대 폭</translation></message>
<message><source>Write drawings to</source><translation>도면 저장 위치</translation></message>
<message><source>Frames x</source><translation>프레임 x</translation></message>
<message><source>Margin</source><translation>마진</translation></message>
<message><source>Minor share</source><translation>무시할 비율</translation></message>
<message><source>Cold strain (%)</source><translation>냉간 변형률 (%)</translation></message>
<message><source>Before each name</source><translation>이름 접두어</translation></message>
<message><source>Zero means size / 20,000</source><translation>0이면 크기 / 20,000</translation></message>
<message><source>Edges further apart are free. Zero means size / 2,000</source><translation>더 떨어진 모서리는 자유 모서리입니다. 0이면 크기 / 2,000</translation></message>
<message><source>in 1/m²: 0.01,-0.01</source><translation>1/m² 단위: 0.01,-0.01</translation></message>
<message><source>Select the hull, and any curves of seams.</source><translation>선체를 선택하고, 심 곡선이 있으면 함께 선택하세요.</translation></message>
<message><source>Free-form surfaces for shipyards, model shops and footwear</source><translation>조선소, 모형 제작소, 신발 산업을 위한 자유 곡면</translation></message>
<message><source>Hull</source><translation>선체</translation></message>
<message><source>Surfaces</source><translation>곡면</translation></message>
<message><source>Footwear</source><translation>신발</translation></message>
<message><source>Cutting</source><translation>가공</translation></message>
<message><source>Examples</source><translation>예제</translation></message>
<message><source>Hull from offsets</source><translation>오프셋으로 선체 만들기</translation></message>
<message><source>Fit a closed hull. Choose a file, or first select a spreadsheet or the curves of stations.</source><translation>닫힌 선체를 피팅합니다. 파일을 고르거나, 먼저 스프레드시트 또는 스테이션 곡선을 선택하세요.</translation></message>
<message><source>Section curves</source><translation>단면 곡선</translation></message>
<message><source>Fit curves of few poles. Select polylines or curves, or a hull for all its stations.</source><translation>조정점이 적은 곡선을 피팅합니다. 폴리라인이나 곡선을, 모든 스테이션에는 선체를 선택하세요.</translation></message>
<message><source>Deviation map</source><translation>편차 분포</translation></message>
<message><source>Colour each offset by its distance from the surface. Select a fitted hull.</source><translation>곡면과의 거리에 따라 각 오프셋에 색을 입힙니다. 피팅한 선체를 선택하세요.</translation></message>
<message><source>Compare methods</source><translation>방법 비교</translation></message>
<message><source>Tabulate and plot the fitting methods. Select a fitted hull.</source><translation>피팅 방법을 표와 그래프로 비교합니다. 피팅한 선체를 선택하세요.</translation></message>
<message><source>Volume, centres and coefficients. Select any hull shape.</source><translation>용적, 중심, 계수를 구합니다. 선체 형상을 선택하세요.</translation></message>
<message><source>Lines plan</source><translation>선도</translation></message>
<message><source>Stations, waterlines and buttocks. Select any hull shape.</source><translation>스테이션, 수선, 버톡을 그립니다. 선체 형상을 선택하세요.</translation></message>
<message><source>Surface a network</source><translation>곡선망 곡면화</translation></message>
<message><source>One smooth shell on a network of curves. Select edges, wires or sketches.</source><translation>곡선망 위에 매끄러운 셸을 만듭니다. 모서리, 와이어 또는 스케치를 선택하세요.</translation></message>
<message><source>Check continuity</source><translation>연속성 검사</translation></message>
<message><source>The gap and angle at every seam, and zebra stripes. Select any shell.</source><translation>각 이음매의 틈과 각도, 얼룩말 무늬를 보여 줍니다. 셸을 선택하세요.</translation></message>
<message><source>Curvature</source><translation>곡률</translation></message>
<message><source>Convex, saddle and developable regions. Select any faces.</source><translation>볼록, 안장, 가전 영역을 찾습니다. 면을 선택하세요.</translation></message>
<message><source>Shell plates</source><translation>외판</translation></message>
<message><source>Divide, class and develop plates. Select a hull, and any curves of seams.</source><translation>외판을 나누고 분류하고 전개합니다. 선체를 선택하고, 심 곡선이 있으면 함께 선택하세요.</translation></message>
<message><source>Gauge curve</source><translation>게이지 곡선</translation></message>
<message><source>Lift a sole's outline to its side profile. Choose files, or first select the outline and then one or two profiles.</source><translation>밑창 외곽선을 측면 윤곽까지 들어 올립니다. 파일을 고르거나, 먼저 외곽선과 측면 윤곽 한두 개를 차례로 선택하세요.</translation></message>
<message><source>Sole</source><translation>밑창</translation></message>
<message><source>A solid sole. Select a gauge curve, or an upper and a lower one.</source><translation>솔리드 밑창을 만듭니다. 게이지 곡선 하나, 또는 위아래 게이지 곡선을 선택하세요.</translation></message>
<message><source>Mould</source><translation>금형</translation></message>
<message><source>A block with a sole's cavity. Select a sole.</source><translation>밑창 캐비티가 있는 블록을 만듭니다. 밑창을 선택하세요.</translation></message>
<message><source>Size run</source><translation>그레이딩</translation></message>
<message><source>Every size from the model's. Select a gauge curve or a sole.</source><translation>모델에서 모든 사이즈를 만듭니다. 게이지 곡선이나 밑창을 선택하세요.</translation></message>
<message><source>Project</source><translation>투영</translation></message>
<message><source>Project onto faces. Select points or curves, and the faces.</source><translation>면에 투영합니다. 점이나 곡선, 그리고 면을 선택하세요.</translation></message>
<message><source>Edit by a curve</source><translation>곡선으로 편집</translation></message>
<message><source>Change a face locally. Select its shape, and then take each curve in turn.</source><translation>면을 국부적으로 바꿉니다. 형상을 선택한 뒤 각 곡선을 차례로 가져오세요.</translation></message>
<message><source>Cutting jobs</source><translation>가공 작업 만들기</translation></message>
<message><source>Make CAM jobs for a model. Select a solid or a surface.</source><translation>모형의 CAM 작업을 만듭니다. 솔리드나 곡면을 선택하세요.</translation></message>
<message><source>Verify and write programs</source><translation>검증 후 프로그램 쓰기</translation></message>
<message><source>Post jobs, simulate them and write their programs. Select jobs, or nothing for all.</source><translation>작업을 후처리하고 시뮬레이션한 뒤 프로그램을 씁니다. 작업을 선택하세요. 선택하지 않으면 모두 처리합니다.</translation></message>
<message><source>Open an example</source><translation>예제 열기</translation></message>
<message><source>Add one of the examples to the document. Nothing need be selected.</source><translation>예제 하나를 문서에 추가합니다. 아무것도 선택하지 않아도 됩니다.</translation></message>
<message><source>Draft angle</source><translation>빼기 구배</translation></message>
<message><source>Annealing</source><translation>담금질 계산 중</translation></message>
<message><source>Areas</source><translation>면적</translation></message>
<message><source>Checking the programs</source><translation>프로그램 검사 중</translation></message>
<message><source>Classing the plates</source><translation>외판 분류 중</translation></message>
<message><source>ColourMap</source><translation>색상 분포</translation></message>
<message><source>Comparing the methods</source><translation>방법 비교 중</translation></message>
<message><source>Developing the plates</source><translation>외판 전개 중</translation></message>
<message><source>Dividing the hull</source><translation>선체 분할 중</translation></message>
<message><source>Drawing the plates</source><translation>외판 도면 작성 중</translation></message>
<message><source>EditedFace</source><translation>편집한 면</translation></message>
<message><source>Fairing the hull</source><translation>선체 페어링 중</translation></message>
<message><source>Finding the cells</source><translation>셀 찾는 중</translation></message>
<message><source>Finding the regions</source><translation>영역 찾는 중</translation></message>
<message><source>Finishing</source><translation>정삭</translation></message>
<message><source>Fitting the curves</source><translation>곡선 피팅 중</translation></message>
<message><source>Fitting the sections</source><translation>단면 피팅 중</translation></message>
<message><source>Gauge</source><translation>게이지</translation></message>
<message><source>Grading</source><translation>그레이딩 중</translation></message>
<message><source>Lines</source><translation>선도</translation></message>
<message><source>Making the patches</source><translation>패치 만드는 중</translation></message>
<message><source>Measuring each draft</source><translation>흘수별 계산 중</translation></message>
<message><source>Network</source><translation>곡선망 곡면</translation></message>
<message><source>Outline</source><translation>외곽선</translation></message>
<message><source>Plate table</source><translation>외판 표</translation></message>
<message><source>Plates</source><translation>외판</translation></message>
<message><source>Profile</source><translation>측면 윤곽</translation></message>
<message><source>Projecting</source><translation>투영 중</translation></message>
<message><source>Projection</source><translation>투영</translation></message>
<message><source>Reading the faces</source><translation>면 읽는 중</translation></message>
<message><source>Roughing</source><translation>황삭</translation></message>
<message><source>Seams</source><translation>이음매</translation></message>
<message><source>SectionCurve</source><translation>단면 곡선</translation></message>
<message><source>The document has been closed. Press Cancel.</source><translation>문서가 닫혔습니다. 취소를 누르세요.</translation></message>
<message><source>Zebra</source><translation>얼룩말 무늬</translation></message>
<message><source>As found</source><translation>찾은 대로</translation></message>
<message><source>From one number to the next</source><translation>번호 하나에서 다음 번호까지</translation></message>
<message><source>Range</source><translation>범위</translation></message>
<message><source>Units of x, y and z</source><translation>x, y, z의 단위</translation></message>
<message><source>Stations run</source><translation>스테이션 방향</translation></message>
<message><source>Down</source><translation>아래로</translation></message>
<message><source>Across</source><translation>가로로</translation></message>
<message><source>Up</source><translation>위로</translation></message>
<message><source>Half</source><translation>반폭</translation></message>
<message><source>Full</source><translation>전폭</translation></message>
<message><source>Station spacing</source><translation>스테이션 간격</translation></message>
<message><source>Waterline spacing</source><translation>수선 간격</translation></message>
<message><source>Heights</source><translation>높이</translation></message>
<message><source>Breadths</source><translation>폭</translation></message>
<message><source>Up, in a model</source><translation>모델의 위쪽</translation></message>
<message><source>Object in a document</source><translation>문서 안의 객체</translation></message>
<message><source>Stations</source><translation>스테이션</translation></message>
<message><source>Waterlines</source><translation>수선</translation></message>
<message><source>How the table is read</source><translation>표를 읽은 방식</translation></message>
</context>
<context>
<name>App::Property</name>
<message><source>Zero means size / 50,000</source><translation>0이면 크기 / 50,000</translation></message>
<message><source>How far from the old curve the face may change</source><translation>원래 곡선에서 면이 바뀔 수 있는 거리</translation></message>
<message><source>Positive makes the sole narrower below</source><translation>양수이면 밑창 아래쪽이 좁아집니다</translation></message>
<message><source>1 for points, 2 for lines and 3 for triangles</source><translation>점은 1, 선은 2, 삼각형은 3</translation></message>
<message><source>A closed curve round what may change. If set, it replaces Reach</source><translation>바뀌어도 되는 부분을 둘러싼 닫힌 곡선. 지정하면 Reach 대신 쓰입니다</translation></message>
<message><source>A curve on one of its faces</source><translation>그 면 중 하나 위에 있는 곡선</translation></message>
<message><source>A gauge curve, or any closed curve</source><translation>게이지 곡선 또는 임의의 닫힌 곡선</translation></message>
<message><source>A polyline or curve to follow. If set, it replaces Points</source><translation>따라갈 폴리라인 또는 곡선. 지정하면 Points 대신 쓰입니다</translation></message>
<message><source>A spreadsheet, or curves of stations. If set, they replace Points</source><translation>스프레드시트 또는 스테이션 곡선. 지정하면 Points 대신 쓰입니다</translation></message>
<message><source>Along this, either way. Zero means to the nearest point</source><translation>이 방향을 따라 양쪽으로 투영합니다. 0이면 가장 가까운 점으로 투영합니다</translation></message>
<message><source>Another below it. If set, it replaces Thickness</source><translation>그 아래의 다른 곡선. 지정하면 Thickness 대신 쓰입니다</translation></message>
<message><source>Any faces</source><translation>임의의 면</translation></message>
<message><source>Any hull shape</source><translation>임의의 선체 형상</translation></message>
<message><source>Between rasters, and between levels</source><translation>주사선 사이와 등고선 사이의 간격</translation></message>
<message><source>Close half a hull into a solid, square to the centreplane where it is round</source><translation>반쪽 선체를 솔리드로 닫습니다. 둥근 곳은 중심면과 직각으로 만납니다</translation></message>
<message><source>Developable where |K| &lt;= 1/R2. Zero gives the exact sign</source><translation>|K| &lt;= 1/R2인 곳을 전개 가능으로 봅니다. 0이면 정확한 부호를 씁니다</translation></message>
<message><source>Draw the mirror image too</source><translation>대칭인 반대쪽도 그립니다</translation></message>
<message><source>Edges, wires and sketches, in any order</source><translation>모서리, 와이어, 스케치 (순서 무관)</translation></message>
<message><source>Fit offsets that look like typos too</source><translation>오타로 보이는 오프셋도 피팅합니다</translation></message>
<message><source>For a map of classes, their names from blue to red</source><translation>분류를 나타낼 때, 파랑에서 빨강 순서의 분류 이름</translation></message>
<message><source>For a spreadsheet of fractions</source><translation>비율로 된 스프레드시트에 필요</translation></message>
<message><source>For a spreadsheet of numbered stations: the length between perpendiculars</source><translation>스테이션이 번호로 된 스프레드시트에 필요한 수선간 길이</translation></message>
<message><source>For all methods but fair</source><translation>fair를 제외한 모든 방법에 적용</translation></message>
<message><source>For all methods but fair. Zero follows the offsets</source><translation>fair를 제외한 모든 방법에 적용. 0이면 오프셋에 맞춥니다</translation></message>
<message><source>For annealing</source><translation>담금질 기법에 적용</translation></message>
<message><source>For the direct method. Zero, with BilgeWeight, optimises both</source><translation>direct 방법에 적용. BilgeWeight와 함께 0이면 둘 다 최적화합니다</translation></message>
<message><source>For the direct method. Zero, with EndWeight, optimises both</source><translation>direct 방법에 적용. EndWeight와 함께 0이면 둘 다 최적화합니다</translation></message>
<message><source>For the genetic method</source><translation>유전 알고리즘에 적용</translation></message>
<message><source>Four to seven suit most stations</source><translation>대부분의 스테이션에는 4~7개가 알맞습니다</translation></message>
<message><source>From the origin to the block, along x and y</source><translation>원점에서 블록까지의 x, y 방향 거리</translation></message>
<message><source>From the shape to the work coordinates</source><translation>형상 좌표에서 공작물 좌표로의 변환</translation></message>
<message><source>Further K at which to draw lines, in 1/m2</source><translation>선을 추가로 그릴 K 값 (1/m2)</translation></message>
<message><source>Half a unit of the table's last digit</source><translation>표의 마지막 자릿수 단위의 절반</translation></message>
<message><source>How close the curve keeps to the base surface</source><translation>곡선이 기준 곡면에서 벗어나도 되는 거리</translation></message>
<message><source>How close the faces keep to the curves. Zero means size / 20,000</source><translation>면이 곡선에서 벗어나도 되는 거리. 0이면 크기 / 20,000</translation></message>
<message><source>How close the fair method keeps to every offset. Zero means length / 20,000, or the table's rounding</source><translation>fair 방법이 각 오프셋에서 벗어나도 되는 거리. 0이면 길이 / 20,000 또는 표의 반올림 오차</translation></message>
<message><source>How deep the marks go</source><translation>금긋기의 깊이</translation></message>
<message><source>How far a curve may be from the hull</source><translation>곡선이 선체에서 떨어져 있을 수 있는 최대 거리</translation></message>
<message><source>How far a traced polyline may be moved. Zero keeps it as drawn</source><translation>따라 그린 폴리라인을 옮겨도 되는 거리. 0이면 그린 그대로 둡니다</translation></message>
<message><source>How many the curve has</source><translation>곡선의 조정점 수</translation></message>
<message><source>How many there are</source><translation>개수</translation></message>
<message><source>How the heights are found</source><translation>높이를 구하는 방법</translation></message>
<message><source>How the poles are found</source><translation>조정점을 구하는 방법</translation></message>
<message><source>How the surface is fitted</source><translation>곡면을 피팅하는 방법</translation></message>
<message><source>In millimetres: one, or several from heel to toe</source><translation>밀리미터 단위. 값 하나, 또는 뒤꿈치에서 앞코 순서의 여러 값</translation></message>
<message><source>Leave the first point at StartAngle</source><translation>첫 점에서 StartAngle 방향으로 출발합니다</translation></message>
<message><source>Mirror the result in y</source><translation>결과를 y 방향으로 대칭 이동합니다</translation></message>
<message><source>No move cuts deeper into the part than this</source><translation>어떤 이동도 부품을 이보다 깊게 파고들지 않습니다</translation></message>
<message><source>None of the three is further off than this</source><translation>세 면적의 오차는 모두 이 값 이하입니다</translation></message>
<message><source>Of the moulded material, in per cent</source><translation>성형 재료의 수축률 (%)</translation></message>
<message><source>Offsets that lie on a chine or knuckle</source><translation>차인이나 너클 위에 있는 오프셋</translation></message>
<message><source>On a station, 0 is outwards and 90 is up</source><translation>스테이션에서 0은 바깥쪽, 90은 위쪽입니다</translation></message>
<message><source>One for each point</source><translation>점마다 하나씩</translation></message>
<message><source>Places an upright outline, or scales one. Zero keeps it as drawn</source><translation>세워 그린 외곽선을 배치하거나 크기를 맞춥니다. 0이면 그린 그대로 둡니다</translation></message>
<message><source>Points and curves</source><translation>점과 곡선</translation></message>
<message><source>Points of the stem, keel and stern</source><translation>선수, 용골, 선미의 점</translation></message>
<message><source>Reach the last point at EndAngle</source><translation>마지막 점에 EndAngle 방향으로 도달합니다</translation></message>
<message><source>Recomputes when these change</source><translation>이것들이 바뀌면 다시 계산합니다</translation></message>
<message><source>Round and under the cavity</source><translation>캐비티 둘레와 아래의 두께</translation></message>
<message><source>Show the base surface too</source><translation>기준 곡면도 표시합니다</translation></message>
<message><source>Stock beside and above the part</source><translation>부품 옆과 위의 소재 여유</translation></message>
<message><source>The block's lowest corner</source><translation>블록의 가장 낮은 꼭짓점</translation></message>
<message><source>The block's size, without the board</source><translation>받침판을 뺀 블록의 크기</translation></message>
<message><source>The curves that stay sharp</source><translation>날카롭게 유지할 곡선</translation></message>
<message><source>The distance of each from the surface</source><translation>각 점에서 곡면까지의 거리</translation></message>
<message><source>The face, shell or solid</source><translation>면, 셸 또는 솔리드</translation></message>
<message><source>The file that Points came from</source><translation>Points를 읽어 온 파일</translation></message>
<message><source>The greatest distance from the input</source><translation>입력에서의 최대 거리</translation></message>
<message><source>The largest angle across a smooth seam, in degrees</source><translation>매끄러운 이음매 양쪽의 최대 각도 (도)</translation></message>
<message><source>The least that is left on the part</source><translation>부품에 남기는 최소 여유</translation></message>
<message><source>The millimetres per unit of each</source><translation>각 값의 단위당 밀리미터</translation></message>
<message><source>The model's size over the shape's</source><translation>형상 크기에 대한 모형 크기의 비</translation></message>
<message><source>The offsets</source><translation>오프셋</translation></message>
<message><source>The offsets in order, all at one x, y or z</source><translation>순서대로 놓인 오프셋. 모두 x, y, z 중 하나가 같아야 합니다</translation></message>
<message><source>The offsets that were fitted</source><translation>피팅에 쓰인 오프셋</translation></message>
<message><source>The outer profile, if there are two</source><translation>윤곽이 둘일 때의 외측 윤곽</translation></message>
<message><source>The outline from above, in x and y</source><translation>위에서 본 외곽선 (x, y)</translation></message>
<message><source>The points of each line or triangle</source><translation>각 선 또는 삼각형을 이루는 점</translation></message>
<message><source>The poles of one side</source><translation>한쪽 현의 조정점 수</translation></message>
<message><source>The root mean square of those distances</source><translation>그 거리들의 제곱 평균 제곱근</translation></message>
<message><source>The sacrificial board under the block, which counts as stock</source><translation>블록 아래의 희생 받침판. 소재로 칩니다</translation></message>
<message><source>The shape that the curve is to take</source><translation>곡선이 가져야 할 모양</translation></message>
<message><source>The shape to cut</source><translation>가공할 형상</translation></message>
<message><source>The shape to show in stripes</source><translation>줄무늬로 표시할 형상</translation></message>
<message><source>The side profile, or the inner one</source><translation>측면 윤곽 또는 내측 윤곽</translation></message>
<message><source>The sole to be moulded</source><translation>성형할 밑창</translation></message>
<message><source>The thickness of the paint or laminate that will go on</source><translation>나중에 입힐 도장 또는 적층의 두께</translation></message>
<message><source>The unit of a spreadsheet that states none</source><translation>단위가 적혀 있지 않은 스프레드시트의 단위</translation></message>
<message><source>The value that is blue</source><translation>파랑으로 표시할 값</translation></message>
<message><source>The value that is red</source><translation>빨강으로 표시할 값</translation></message>
<message><source>The version of this object's properties</source><translation>이 객체의 속성 버전</translation></message>
<message><source>Their x in millimetres. With none, about twenty-five</source><translation>x 위치 (밀리미터). 비워 두면 약 25개</translation></message>
<message><source>Their x on the shape before it is scaled, in millimetres</source><translation>축척 적용 전 형상에서의 x (밀리미터)</translation></message>
<message><source>Their y in millimetres. With none, about five</source><translation>y 위치 (밀리미터). 비워 두면 약 5개</translation></message>
<message><source>Their z in millimetres. With none, about ten</source><translation>z 위치 (밀리미터). 비워 두면 약 10개</translation></message>
<message><source>Their z on the shape before it is scaled, in millimetres</source><translation>축척 적용 전 형상에서의 z (밀리미터)</translation></message>
<message><source>What reading that file assumed</source><translation>그 파일을 읽을 때 가정한 내용</translation></message>
<message><source>What the machine and the stock allow</source><translation>기계와 소재가 허용하는 범위</translation></message>
<message><source>What the values are</source><translation>값의 의미</translation></message>
<message><source>What they are projected onto</source><translation>투영할 대상</translation></message>
<message><source>What was assumed or left out</source><translation>가정하거나 제외한 내용</translation></message>
<message><source>Where K is above the band</source><translation>K가 기준 범위보다 큰 곳의 면적</translation></message>
<message><source>Where K is below it</source><translation>K가 기준 범위보다 작은 곳의 면적</translation></message>
<message><source>Where K is within it</source><translation>K가 기준 범위 안인 곳의 면적</translation></message>
<message><source>Where each half breadth is written in it</source><translation>각 반폭이 파일에 적힌 위치</translation></message>
<message><source>Where the inner profile applies</source><translation>내측 윤곽을 적용할 쪽</translation></message>
<message><source>Where the tool plunges, for dowels of its own diameter</source><translation>공구와 지름이 같은 맞춤못을 위해 공구가 내려가는 위치</translation></message>
<message><source>Where the values are</source><translation>값이 놓인 위치</translation></message>
<message><source>Where this piece of a split model ends</source><translation>분할한 모형에서 이 조각이 끝나는 위치</translation></message>
<message><source>Where this piece of a split model starts</source><translation>분할한 모형에서 이 조각이 시작하는 위치</translation></message>
<message><source>Which part lies on the machine, and how</source><translation>어느 부분을 기계에 어떻게 놓을지</translation></message>
<message><source>Which way the bow points</source><translation>선수가 향하는 방향</translation></message>
<message><source>The line on which each point lies</source><translation>각 점이 놓인 선</translation></message>
<message><source>Where lines end on a stem, a post or a raked transom</source><translation>선이 선수재, 선미재 또는 경사 트랜섬에서 끝나는 곳</translation></message>
<message><source>The line of each of those</source><translation>그 각 점의 선</translation></message>
<message><source>The cells of a spreadsheet to read, such as B3:H14</source><translation>읽을 스프레드시트의 셀 (예: B3:H14)</translation></message>
<message><source>Units of x, y and z that overrule a spreadsheet's, such as m,mm,mm</source><translation>스프레드시트보다 우선하는 x, y, z의 단위 (예: m,mm,mm)</translation></message>
<message><source>Which way the stations run on a spreadsheet</source><translation>스프레드시트에서 스테이션이 놓인 방향</translation></message>
<message><source>The x of each station, in millimetres</source><translation>각 스테이션의 x (밀리미터)</translation></message>
<message><source>From one station's number to the next</source><translation>스테이션 번호 하나에서 다음 번호까지</translation></message>
<message><source>The z of each waterline, in millimetres</source><translation>각 수선의 z (밀리미터)</translation></message>
<message><source>From one waterline's number to the next</source><translation>수선 번호 하나에서 다음 번호까지</translation></message>
<message><source>Which way a spreadsheet measures its heights</source><translation>스프레드시트가 높이를 재는 방향</translation></message>
<message><source>Whether a spreadsheet gives half or full breadths</source><translation>스프레드시트의 값이 반폭인지 전폭인지</translation></message>
<message><source>How the offsets were read</source><translation>오프셋을 읽은 방식</translation></message>
</context>
</TS>
